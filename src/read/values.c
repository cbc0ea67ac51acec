#include "read/values.h"

#include <string.h>

typedef enum { ANY, NOT_NEGATIVE, POSITIVE, ABOVE_ABSOLUTE_ZERO } Range;

static const struct {
    const char *noun;
    const char *unit; /* in the file; NULL for degrees, and empty for none */
    Range range;
    bool per_kelvin;
} quantities[] = {
    [TEMPERATURE] = {"a temperature", NULL, ABOVE_ABSOLUTE_ZERO, false},
    [TEMPERATURE_DIFFERENCE] = {"a temperature difference", NULL, NOT_NEGATIVE, false},
    [MASS_FLOW] = {"a flow rate", "kg/s", NOT_NEGATIVE, false},
    [HEAT_FLOW] = {"a heat flow", "kW", NOT_NEGATIVE, false},
    [SPECIFIC_HEAT] = {"a heat", "kJ/kg", NOT_NEGATIVE, false},
    [HEAT_CAPACITY] = {"a heat capacity", "kJ/(kg K)", NOT_NEGATIVE, true},
    [HEAT_CAPACITY_FLOW] = {"a heat capacity flow", "kW/K", NOT_NEGATIVE, true},
    [FILM_COEFFICIENT] = {"a film coefficient", "kW/(m2 K)", POSITIVE, true},
    [OVERALL_COEFFICIENT] = {"an overall coefficient", "kW/(m2 K)", POSITIVE, true},
    [AREA] = {"an area", "m2", POSITIVE, false},
    [COST] = {"a cost", "", NOT_NEGATIVE, false},
    [PRICE] = {"a price", "", ANY, false},
    [FACTOR] = {"a factor", "", NOT_NEGATIVE, false},
    [EXPONENT] = {"an exponent", "", POSITIVE, false},
};

/* "a heat flow in kW" */
static const char *wanted(Builder *builder, Quantity quantity)
{
    const char *noun = quantities[quantity].noun, *unit = quantities[quantity].unit;
    if (!unit)
        unit = builder->unit_known ? temperature_symbol(builder->problem->unit) : "";
    if (!*unit || log_is_full(builder->log))
        return noun;
    return text_format(builder->scratch, "%s in %s", noun, unit);
}

/* strtod alone would also take "nan", "inf" and hexadecimal. */
static bool parse_decimal(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && !*end && !text[strspn(text, "0123456789+-.eE")];
}

static void refuse_text(Builder *builder, const Attribute *attribute, Quantity quantity)
{
    const char *text = attribute->value;
    if (!*text)
        attribute_error(builder, attribute, "is empty; give %s", wanted(builder, quantity));
    else if (strchr(text, ',') && !text[strspn(text, "0123456789+-.eE, ")])
        attribute_error(
            builder, attribute,
            "has a comma; use a decimal point and no thousands separator, as in 1234.5");
    else if (strstr(text, u8"\u2212") == text || strstr(text, u8"\u2013") == text)
        attribute_error(builder, attribute, "has a typographic minus sign; use a plain \"-\"");
    else
        attribute_error(builder, attribute, "is not a number; give %s as a plain decimal number",
                        wanted(builder, quantity));
}

static double absolute_zero(const Builder *builder)
{
    TemperatureUnit unit = builder->unit_known ? builder->problem->unit : FAHRENHEIT;
    return unit == KELVIN ? 0 : unit == CELSIUS ? -273.15 : -459.67;
}

static bool check_range(Builder *builder, const Attribute *attribute, Quantity quantity,
                        double value)
{
    Range range = quantities[quantity].range;
    if (fabs(value) > 1e15)
        attribute_error(builder, attribute, "is too large; give %s of at most 1e15 in size",
                        wanted(builder, quantity));
    else if (range == NOT_NEGATIVE && value < 0)
        attribute_error(builder, attribute, "is negative; give %s of 0 or more",
                        wanted(builder, quantity));
    else if (range == POSITIVE && value <= 0)
        attribute_error(builder, attribute, "is not positive; give %s above 0",
                        wanted(builder, quantity));
    else if (range == POSITIVE && value < 1e-15)
        attribute_error(builder, attribute, "is too small; give %s of at least 1e-15",
                        wanted(builder, quantity));
    else if (range == ABOVE_ABSOLUTE_ZERO && value < absolute_zero(builder))
        attribute_error(builder, attribute,
                        "is below absolute zero; give %s, or set temperature-unit on <pgsyn>",
                        wanted(builder, quantity));
    else
        return true;
    return false;
}

double read_quantity(Builder *builder, const Attribute *attribute, Quantity quantity)
{
    double value = NAN;
    if (!parse_decimal(attribute->value, &value)) {
        refuse_text(builder, attribute, quantity);
        return NAN;
    }
    if (!check_range(builder, attribute, quantity, value))
        return NAN;
    if (quantity == FILM_COEFFICIENT && !builder->first_film)
        builder->first_film = attribute;
    if (quantities[quantity].per_kelvin)
        value /= degrees_per_kelvin(builder->problem->unit);
    return value == 0 ? 0 : value; /* never -0 */
}

double read_number(Builder *builder, const Element *element, const char *name, Quantity quantity,
                   double fallback)
{
    const Attribute *attribute = element_attribute(element, name);
    return attribute ? read_quantity(builder, attribute, quantity) : fallback;
}
