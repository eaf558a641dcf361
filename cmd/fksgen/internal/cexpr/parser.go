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

// errNotC is the error for text that is not in C's grammar.
var errNotC = errors.New("it is not an expression of C")

// The patterns for C's tokens. A literal that is not closed takes the rest of the text.
const (
	stringPattern     = `"(?:\\.|[^"\\])*"?`
	charPattern       = `'(?:\\.|[^'\\])*'?`
	numberPattern     = `\.?\d(?:[eEpP][-+]|[\w.])*`
	identifierPattern = `[\pL_][\pL\pN_]*`
	namePattern       = identifierPattern + `(?:\.` + identifierPattern + `)*`
	operatorPattern   = `<<|>>|[<>=!]=|&&|\|\||&\^|\+\+|--`
)

var (
	// lexeme matches a token. Any other character that is not a space is a token by itself.
	lexeme = anyOf(stringPattern, charPattern, numberPattern, namePattern, operatorPattern, `\S`)

	nameStart    = regexp.MustCompile(`^[\pL_]`)
	floatLiteral = regexp.MustCompile(`^((?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)[fFlL]?$`)
)

// anyOf returns a regular expression that tries the patterns in order.
func anyOf(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(strings.Join(patterns, "|"))
}

// precedence lists C's binary operators, from the lowest precedence to the highest.
var precedence = [][]string{
	{"||"},
	{"&&"},
	{"|"},
	{"^"},
	{"&"},
	{"==", "!="},
	{"<", "<=", ">", ">="},
	{"<<", ">>"},
	{"+", "-"},
	{"*", "/", "%"},
}

// maxTokens keeps the stack shallow and the work linear.
const maxTokens = 1000

// evaluate translates src, which is one expression. It computes the parts that have only integer
// literals, and rewrites the other parts as Go.
func evaluate(src string) (operand, error) {
	tokens := lexeme.FindAllString(src, maxTokens+1)
	if len(tokens) > maxTokens {
		return operand{}, fmt.Errorf("it has more than %d parts", maxTokens)
	}

	p := parser{tokens: tokens}
	result := p.conditional()
	if len(p.tokens) > 0 {
		p.fail(errNotC)
	}
	return result, p.err
}

// A parser reads an expression by recursive descent. It continues after an error, because the rest
// of the text may show that the expression is not C at all.
type parser struct {
	tokens []string // the tokens that have not been read
	err    error
}

// fail records an error, and returns a placeholder for the operand that could not be read.
// The parser keeps its first error, except that errNotC replaces any other.
func (p *parser) fail(err error) operand {
	if p.err == nil || err == errNotC {
		p.err = err
	}
	return operand{src: "_"}
}

// result returns x as an operand, or records err.
func (p *parser) result(x integer, err error) operand {
	if err != nil {
		return p.fail(err)
	}
	return constant(x)
}

// peek returns the next token, or "" at the end.
func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

// next consumes and returns the next token. It returns "" at the end.
func (p *parser) next() string {
	token := p.peek()
	if token != "" {
		p.tokens = p.tokens[1:]
	}
	return token
}

// at reports whether the next token is one of the given tokens.
func (p *parser) at(tokens ...string) bool {
	return slices.Contains(tokens, p.peek())
}

// accept consumes the next token if it is the given token, and reports whether it was.
func (p *parser) accept(token string) bool {
	if !p.at(token) {
		return false
	}
	p.next()
	return true
}

// expect consumes the given token, or records an error.
func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.fail(errNotC)
	}
}

// conditional reads a whole expression, which may have the form a ? b : c.
func (p *parser) conditional() operand {
	condition := p.binary(0)
	if !p.accept("?") {
		return condition
	}
	ifTrue := p.conditional()
	p.expect(":")
	ifFalse := p.conditional()

	// Go has no such operator, so the choice has to be made now.
	if !condition.isConstant() || !ifTrue.isConstant() || !ifFalse.isConstant() {
		return p.fail(errors.New("its ?: has operands that are not integer literals"))
	}
	typ := commonType(ifTrue.value.typ, ifFalse.value.typ)
	if condition.value.isZero() {
		return constant(typ.wrap(ifFalse.value.n))
	}
	return constant(typ.wrap(ifTrue.value.n))
}

// binary reads operands that are joined by the operators in precedence[level].
func (p *parser) binary(level int) operand {
	if level == len(precedence) {
		return p.unary()
	}

	x := p.binary(level + 1)
	previousOp := ""
	for p.at(precedence[level]...) {
		op := p.next()
		y := p.binary(level + 1)
		if x.isConstant() && y.isConstant() {
			x = p.result(x.value.binary(op, y.value))
			continue
		}

		// Go's precedence differs from C's, so only a chain such as A | B | C needs no parentheses.
		left := x.parenthesized()
		if op == previousOp {
			left = x.src
		}
		x = operand{
			src:      left + " " + op + " " + y.parenthesized(),
			unsigned: x.unsigned || y.unsigned,
			compound: true,
		}
		previousOp = op
	}
	return x
}

// unary reads an operand with any casts and unary operators before it.
func (p *parser) unary() operand {
	if typ, ok := p.acceptCast(); ok {
		return p.cast(typ, p.unary())
	}
	if !p.at("+", "-", "~", "!", "&", "*") {
		return p.primary()
	}

	op := p.next()
	x := p.unary()
	isPointerOp := op == "&" || op == "*"
	if x.isConstant() && !isPointerOp {
		return p.result(x.value.unary(op))
	}
	if x.unsigned {
		return p.fail(errors.New("it negates an unsigned value that is not a literal"))
	}

	if op == "~" {
		op = "^"
	}
	return operand{src: op + x.parenthesized(), compound: true}
}

// acceptCast consumes a cast to an integer type, such as (unsigned long), if one comes next.
func (p *parser) acceptCast() (typ intType, ok bool) {
	const maxCastTokens = 6 // as in (unsigned long long int)

	if !p.at("(") {
		return intType{}, false
	}
	ahead := p.tokens[:min(len(p.tokens), maxCastTokens)]
	end := slices.Index(ahead, ")")
	if end < 0 {
		return intType{}, false
	}

	typ, ok = parseIntType(ahead[1:end])
	if ok {
		p.tokens = p.tokens[end+1:]
	}
	return typ, ok
}

// cast converts x to typ.
func (p *parser) cast(typ intType, x operand) operand {
	if x.isConstant() {
		return constant(x.value.cast(typ))
	}
	if typ.bits < cInt.bits || typ.unsigned {
		return p.fail(errors.New("it narrows a value that is not a literal"))
	}
	return operand{src: "int(" + x.src + ")"}
}

// primary reads a literal, a name, or an expression in parentheses.
func (p *parser) primary() operand {
	token := p.next()
	if match := integerLiteral.FindStringSubmatch(token); match != nil {
		digits, suffix := match[1], match[2]
		return p.integerLiteral(digits, suffix)
	}

	switch {
	case floatLiteral.MatchString(token):
		return operand{src: strings.TrimRight(token, "fFlL")}
	case strings.HasPrefix(token, `"`):
		return p.stringLiteral(token)
	case strings.HasPrefix(token, "'"):
		return p.charLiteral(token)
	case IsNull(token):
		return operand{src: "nil"}
	case nameStart.MatchString(token):
		return p.postfix(token)
	case token == "(":
		x := p.conditional()
		p.expect(")")
		return x
	}
	return p.fail(errNotC)
}

func (p *parser) integerLiteral(digits, suffix string) operand {
	x := p.result(parseInteger(digits, suffix))
	if strings.HasPrefix(digits, "0x") {
		x.src = digits // a hexadecimal number stays hexadecimal
	}
	return x
}

// stringLiteral joins a string literal to those that follow it, as C does.
func (p *parser) stringLiteral(literal string) operand {
	for strings.HasPrefix(p.peek(), `"`) {
		literal += p.next()
	}

	text, ok := String(literal)
	if !ok {
		return p.fail(errNotC)
	}
	return operand{src: strconv.Quote(text)}
}

func (p *parser) charLiteral(literal string) operand {
	text, rest, err := Unquote(literal)
	if err != nil || rest != "" || len(text) != 1 {
		return p.fail(errNotC)
	}

	c := text[0]
	return operand{
		src:   strconv.QuoteRune(rune(c)),
		value: integer{typ: cInt, n: big.NewInt(int64(c))},
	}
}

// postfix reads the arguments and indexes that may follow a name, as in f(1, 2)[3].
func (p *parser) postfix(name string) operand {
	src := name
	for {
		switch {
		case p.accept("("):
			src += "(" + p.list(")") + ")"
		case p.accept("["):
			src += "[" + p.list("]") + "]"
		default:
			return operand{src: src}
		}
	}
}

// list reads expressions that are separated by commas, and the closing token that ends them.
// It returns the Go source of the expressions.
func (p *parser) list(closing string) string {
	var items []string
	for !p.at(closing) && p.err != errNotC {
		if len(items) > 0 {
			p.expect(",")
		}
		items = append(items, p.conditional().src)
	}
	p.expect(closing)
	return strings.Join(items, ", ")
}
