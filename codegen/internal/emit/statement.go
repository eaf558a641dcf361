package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// This file builds statements and parts of declarations from exprs.

// define returns target := value.
func define(target, value expr) *jen.Statement {
	return jen.Add(target.code).Op(":=").Add(value.code)
}

// assign returns target = value.
func assign(target, value expr) *jen.Statement {
	return update(target, "=", value)
}

// update returns an assignment with an operator such as +=.
func update(target expr, operator string, value expr) *jen.Statement {
	return jen.Add(target.code).Op(operator).Add(value.code)
}

// increment returns target++.
func increment(target expr) *jen.Statement {
	return jen.Add(target.code).Op("++")
}

// decrement returns target--.
func decrement(target expr) *jen.Statement {
	return jen.Add(target.code).Op("--")
}

// returns builds a return statement.
func returns(results ...expr) *jen.Statement {
	return jen.Return(codes(results)...)
}

// ifThen returns if cond { body }.
func ifThen(cond expr, body ...jen.Code) *jen.Statement {
	return jen.If(cond.code).Block(body...)
}

// ifWith returns if init; cond { body }. The statement init may be nil.
func ifWith(init jen.Code, cond expr, body ...jen.Code) *jen.Statement {
	return jen.If(init, cond.code).Block(body...)
}

// when returns a case of a switch.
func when(value expr, body ...jen.Code) *jen.Statement {
	return jen.Case(value.code).Block(body...)
}

// forEachWord returns the head of a loop in which the variable at moves on by 8 bytes.
func forEachWord(start int, cond expr) *jen.Statement {
	at := id("at")
	return jen.For(define(at, convert("uint64", constant(start))), cond.code, update(at, "+=", constant(8)))
}

// typed returns variables of one type followed by that type, as in a list of parameters.
func typed(variables ...expr) jen.Code {
	return jen.List(codes(variables)...).Add(verbatim(variables[0].typ))
}

// results returns the results of a signature. The formatter drops the parentheses around a single type.
func results(types ...string) jen.Code {
	return jen.ParamsFunc(func(g *jen.Group) {
		for _, typ := range types {
			g.Add(verbatim(typ))
		}
	})
}

// oneLine returns braces around one item, without the line breaks that jen.Block adds.
func oneLine(item jen.Code) jen.Code {
	return jen.Values(item)
}

// doc returns a comment of one or more lines, for a declaration to follow.
func doc(format string, args ...any) *jen.Statement {
	comment := jen.Null()
	for line := range strings.Lines(fmt.Sprintf(format, args...)) {
		comment.Comment(strings.TrimSpace("// " + line)).Line()
	}
	return comment
}

// count returns n followed by the noun, such as "1 byte" or "2 bytes".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
