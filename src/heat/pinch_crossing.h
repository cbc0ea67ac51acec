/* Why a design needs more heating than its target. Heat that passes down through a temperature at
 * which none need flow has to be bought above it, kW for kW. */
#ifndef PGSYN_HEAT_PINCH_CROSSING_H
#define PGSYN_HEAT_PINCH_CROSSING_H

#include "model/targets.h"

/* A place in the cascade through which no heat need flow. */
typedef struct {
    double t;          /* shifted */
    bool latent_above; /* on which side heat at just that temperature lies */
} Divide;

typedef VEC(Divide) Divides;

/* The pinches, from the hottest down. A threshold problem has one divide: INFINITY if it needs no
 * heating, and else the hottest place where its cascade runs dry. */
Divides cascade_divides(Pool *pool, const EnergyTargets *energy);

/* In kW. Together they are the design's heating less the least. */
typedef struct {
    double *exchangers; /* by exchanger; heaters below the divide and coolers above it count */
    double mixing;      /* of branches from both sides of the divide */
    double soft; /* above the divide: soft heat left unused, and heat given to soft streams */
} Crossing;

/* `energy` holds the targets of the checked design's own process streams. */
Crossing crossing_at(Pool *pool, const Design *design, const EnergyTargets *energy, Divide divide);

/* The share of the least approach that all the streams have, or NaN if they differ. Only then has a
 * pinch one hot and one cold temperature. */
double common_share(const Streams *streams);

#endif
