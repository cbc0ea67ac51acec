<sst><si><t>name</t></si><si><r><t>Ts </t></r><r><t>(_x00B0_C)</t></r><rPh><t>x</t></rPh></si><si><t>Tt</t></si><si><t>fcp</t></si></sst>
