<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]&quot;d&quot;\h0.0"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>
