package cexpr

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An operand is an expression of C: its value if that is known, and else its Go source.
type operand struct {
	integer  // n is nil if it is not known
	src      string
	compound bool // src needs brackets under an operator
}

func known(x integer) operand {
	return operand{integer: x, src: x.n.String(), compound: x.n.Sign() < 0}
}

func (o operand) bracketed() string {
	if o.compound {
		return "(" + o.src + ")"
	}
	return o.src
}

// errNotC is for text that C's grammar does not have.
var errNotC = errors.New("it is not an expression of C")

// lexeme matches a literal, a number, a name, an operator, or one byte of anything else.
var lexeme = regexp.MustCompile(`"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|\.?\d(?:[eEpP][-+]|[\w.])*|[\pL_][\pL\pN_]*(?:\.[\pL_][\pL\pN_]*)*|<<|>>|[<>=!]=|&&|\|\||&\^|\+\+|--|\S`)

// levels lists the binary operators, the loosest first.
var levels = [][]string{{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}}

// maxTokens keeps the stack shallow and the work linear.
const maxTokens = 1000

type parser struct {
	tokens []string
	err    error // the first
}

// evaluate reads src as one expression.
func evaluate(src string) (operand, error) {
	p := parser{tokens: lexeme.FindAllString(src, maxTokens+1)}
	if len(p.tokens) > maxTokens {
		return operand{}, fmt.Errorf("it has more than %d parts", maxTokens)
	}
	result := p.conditional()
	if len(p.tokens) > 0 {
		p.fail(errNotC)
	}
	return result, p.err
}

// fail notes an error. errNotC takes precedence over any other.
func (p *parser) fail(err error) operand {
	if p.err == nil || err == errNotC {
		p.err = err
	}
	return operand{src: "_"}
}

func (p *parser) result(x integer, err error) operand {
	if err != nil {
		return p.fail(err)
	}
	return known(x)
}

// take returns the next token if it is one of those wanted, or else "".
func (p *parser) take(wanted ...string) (token string) {
	if len(p.tokens) > 0 && (wanted == nil || slices.Contains(wanted, p.tokens[0])) {
		token, p.tokens = p.tokens[0], p.tokens[1:]
	}
	return token
}

func (p *parser) expect(token string) {
	if p.take(token) == "" {
		p.fail(errNotC)
	}
}

func (p *parser) conditional() operand {
	condition := p.binary(0)
	if p.take("?") == "" {
		return condition
	}
	yes := p.conditional()
	p.expect(":")
	no := p.conditional()
	if condition.n == nil || yes.n == nil || no.n == nil {
		return p.fail(errors.New("its ?: has operands that are not integer literals"))
	}
	k := common(yes.kind, no.kind)
	if condition.n.Sign() == 0 {
		yes = no
	}
	return known(k.wrap(yes.n))
}

func (p *parser) binary(level int) operand {
	if level == len(levels) {
		return p.unary()
	}
	x := p.binary(level + 1)
	for previous := ""; ; {
		op := p.take(levels[level]...)
		if op == "" {
			return x
		}
		y := p.binary(level + 1)
		if x.n != nil && y.n != nil {
			x = p.result(x.binary(op, y.integer))
			continue
		}
		// Go's precedence differs from C's, so only a chain such as A | B | C needs no parentheses.
		x.compound = x.compound && op != previous
		x, previous = operand{integer{kind{unsigned: x.unsigned || y.unsigned}, nil}, x.bracketed() + " " + op + " " + y.bracketed(), true}, op
	}
}

func (p *parser) unary() operand {
	if end := slices.Index(p.tokens[:min(len(p.tokens), 6)], ")"); end > 0 && p.tokens[0] == "(" {
		if k, ok := kindOf(p.tokens[1:end]); ok {
			p.tokens = p.tokens[end+1:]
			x := p.unary()
			if x.n != nil {
				return known(x.cast(k))
			} else if k.bits < 32 || k.unsigned {
				return p.fail(errors.New("it narrows a value that is not a literal"))
			}
			return operand{src: "int(" + x.src + ")"}
		}
	}
	op := p.take("+", "-", "~", "!", "&", "*")
	if op == "" {
		return p.primary()
	}
	switch x := p.unary(); {
	case x.n != nil && op != "&" && op != "*":
		return p.result(x.unary(op))
	case x.unsigned:
		return p.fail(errors.New("it negates an unsigned value that is not a literal"))
	default:
		return operand{src: strings.Replace(op, "~", "^", 1) + x.bracketed(), compound: true}
	}
}

var (
	floatLiteral = regexp.MustCompile(`^((?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)[fFlL]?$`)
	name         = regexp.MustCompile(`^[\pL_]`)
)

func (p *parser) primary() operand {
	token := p.take()
	if m := integerLiteral.FindStringSubmatch(token); m != nil {
		x := p.result(parseInteger(m[1], m[2]))
		if strings.HasPrefix(token, "0x") {
			x.src = m[1]
		}
		return x
	}
	switch {
	case floatLiteral.MatchString(token):
		return operand{src: strings.TrimRight(token, "fFlL")}
	case token == "(":
		x := p.conditional()
		p.expect(")")
		return x
	case strings.HasPrefix(token, `"`):
		for len(p.tokens) > 0 && p.tokens[0][0] == '"' {
			token += p.take()
		}
		if text, ok := String(token); ok {
			return operand{src: strconv.Quote(text)}
		}
	case strings.HasPrefix(token, "'"):
		if text, rest, err := Unquote(token); err == nil && rest == "" && len(text) == 1 {
			return operand{integer: integer{cInt, big.NewInt(int64(text[0]))}, src: strconv.QuoteRune(rune(text[0]))}
		}
	case IsNull(token):
		return operand{src: "nil"}
	case name.MatchString(token):
		return p.calls(token)
	}
	return p.fail(errNotC)
}

// calls reads the arguments and indexes that may follow a name.
func (p *parser) calls(src string) operand {
	for {
		open := p.take("(", "[")
		if open == "" {
			return operand{src: src}
		}
		var args []string
		end := map[string]string{"(": ")", "[": "]"}[open]
		for p.take(end) == "" && p.err != errNotC {
			if args != nil {
				p.expect(",")
			}
			args = append(args, p.conditional().src)
		}
		src += open + strings.Join(args, ", ") + end
	}
}
