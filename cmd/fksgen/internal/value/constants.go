package value

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/goname"
)

// constants are the strings, integers or booleans that some cells stand for.
type constants struct {
	scope   *Scope
	typ     Type
	texts   []string
	words   []uint64            // sign-extended
	sources []string            // the expression that each comes from, if any does
	names   map[string][]string // what each of those names in the package
	varies  map[string]bool     // which of those depend on the system
	errs    map[int]error       // each continues the words "the key" or "the value"
}

// constants evaluates n cells as typ, which is a type of those.
func (s *Scope) constants(typ Type, n int, cell func(i int) row.Cell) (constants, error) {
	c := constants{scope: s, typ: typ, errs: map[int]error{}}
	if is(typ.Type, types.IsString) {
		c.texts = make([]string, n)
	} else {
		c.words = make([]uint64, n)
	}
	var pending []int
	for i := range n {
		src := c.read(i, cell(i))
		if src == "" {
			continue
		}
		if c.sources == nil {
			c.sources = make([]string, n)
		}
		c.sources[i], pending = src, append(pending, i)
	}
	if pending == nil {
		return c, nil
	}
	return c, c.evaluate(pending)
}

// read sets constant i, or returns the expression that has to be evaluated for it.
func (c *constants) read(i int, cell row.Cell) (expr string) {
	var err error
	switch s := c.scope; {
	case cell.Kind == row.Missing:
	case cell.Kind == row.PackageSource:
		return cell.Text
	case is(c.typ.Type, types.IsBoolean):
		truth, notBool := strconv.ParseBool(strings.TrimSpace(cell.Text))
		if c.words[i] = wordOf(truth); notBool != nil && s.namesConstant(cell.Text, c.typ.Type) {
			return cell.Text
		} else if notBool != nil {
			err = fmt.Errorf("%s is not a boolean; write true or false", diag.Quote(cell.Text))
		}
	case c.typ.IsInteger():
		c.words[i], err = parseInteger(cell.Text, c.base())
		if src := strings.TrimSpace(cell.Text); errors.Is(err, errNotInteger) && cell.Kind == row.Unquoted && s.mayBeConstant(src, c.typ) {
			expr = src
		}
	case cell.Kind == row.Unquoted && s.namesConstant(cell.Text, c.typ.Type):
		return cell.Text
	default:
		c.texts[i], err = text(cell)
	}
	if err != nil {
		c.errs[i] = err
	}
	return expr
}

// mayBeConstant reports whether a cell that is not a number should be type-checked.
// It must contain a name, because 148-252 in a file is a range, not a subtraction.
func (s *Scope) mayBeConstant(src string, typ Type) bool {
	if token.IsIdentifier(src) {
		return s.declares(src)
	}
	return (goname.Is(src) || typ.isNamed()) && strings.ContainsFunc(src, unicode.IsLetter) && !unicode.IsDigit(rune(src[0])) && s.parse(src) == nil
}

func (c *constants) evaluate(pending []int) error {
	if _, err := c.scope.Package(); err != nil {
		return err
	}
	exprs, numbers := []string(nil), map[string]int{}
	for _, i := range pending {
		if _, ok := numbers[c.sources[i]]; !ok {
			numbers[c.sources[i]], exprs = len(exprs), append(exprs, c.sources[i])
		}
	}
	result, err := c.scope.typeCheck(c.typ.Source, exprs, nil)
	if err != nil {
		return err
	}
	c.names, c.varies = make(map[string][]string, len(exprs)), map[string]bool{}
	for n, names := range result.names {
		c.names[exprs[n]], c.varies[exprs[n]] = names, result.varies(n)
	}
	for _, i := range pending {
		src := c.sources[i]
		switch known, fault := result.values[numbers[src]], result.errs[numbers[src]]; {
		case fault != "" && c.errs[i] != nil && strings.HasPrefix(fault, "undefined: "):
			continue
		case fault != "":
			c.errs[i] = fmt.Errorf("%s has an error: %s; fix it", diag.Quote(src), fault)
			continue
		case known == nil || known.Kind() == constant.Unknown:
			c.errs[i] = fmt.Errorf("%s is not constant; write a constant in its place", diag.Quote(src))
			continue
		case known.Kind() == constant.Bool:
			c.words[i] = wordOf(constant.BoolVal(known))
		case c.typ.IsInteger():
			c.words[i], _ = parseInteger(constant.ToInt(known).ExactString(), c.base())
		default:
			c.texts[i] = constant.StringVal(known)
		}
		delete(c.errs, i)
		if isLiteral(src) {
			c.sources[i] = "" // it cannot change
		}
	}
	return nil
}

func isLiteral(src string) bool {
	if goname.Is(src) {
		return false
	}
	expr, _ := parser.ParseExpr(strings.TrimPrefix(src, "-"))
	_, ok := expr.(*ast.BasicLit)
	return ok
}

func (c *constants) base() string { return c.typ.Underlying().(*types.Basic).Name() }

func wordOf(truth bool) uint64 {
	if truth {
		return 1
	}
	return 0
}

// text returns constant i, with a number in decimal.
func (c *constants) text(i int) string {
	switch {
	case c.texts != nil:
		return c.texts[i]
	case c.typ.IsInteger():
		return formatInteger(c.words[i], c.base())
	}
	return strconv.FormatBool(c.words[i] == 1)
}

// literal returns constant i as Go source.
func (c *constants) literal(i int) string {
	if c.texts != nil {
		return strconv.Quote(c.texts[i])
	}
	return c.text(i)
}

// source returns constant i as Go source that has the right value on every system.
func (c *constants) source(i int) string {
	if c.sources != nil && c.varies[c.sources[i]] {
		return c.sources[i]
	}
	return c.literal(i)
}

func (c *constants) move(to, from int) {
	if c.texts != nil {
		c.texts[to] = c.texts[from]
	} else {
		c.words[to] = c.words[from]
	}
	if c.sources != nil {
		c.sources[to] = c.sources[from]
	}
}

// column returns the first n constants.
func (c *constants) column(n int) (column codegen.Column) {
	switch {
	case c.texts != nil:
		column = codegen.Strings(c.texts[:n])
	case c.typ.IsInteger():
		column = integerColumn(c.base(), c.words[:n])
	default:
		truths := make([]bool, n)
		for i := range truths {
			truths[i] = c.words[i] == 1
		}
		column = codegen.Bools(truths)
	}
	mark(c.scope.needs.Embedded, c.typ.names)
	if c.sources != nil {
		for _, src := range c.sources[:n] {
			mark(c.scope.needs.Embedded, c.names[src])
			mark(c.scope.needs.Names, c.names[src])
			if c.varies[src] {
				c.scope.varying = append(c.scope.varying, src)
			}
		}
		column = column.From(c.sources[:n], c.scope.importList()...)
	}
	return column.As(c.typ.Source, c.scope.importList()...)
}
