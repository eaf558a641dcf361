package cexpr

// An operand is a C expression that has been translated to Go.
type operand struct {
	src      string  // the Go source
	value    integer // the value, if the expression has only integer literals
	unsigned bool    // C gives the expression an unsigned type
	compound bool    // src needs parentheses when it follows an operator
}

// constant returns the operand whose value is x.
func constant(x integer) operand {
	return operand{
		src:      x.n.String(),
		value:    x,
		unsigned: x.typ.unsigned,
		compound: x.n.Sign() < 0,
	}
}

// isConstant reports whether the value of o is known.
func (o operand) isConstant() bool { return o.value.n != nil }

// parenthesized returns the source of o, in parentheses if it needs them.
func (o operand) parenthesized() string {
	if o.compound {
		return "(" + o.src + ")"
	}
	return o.src
}
