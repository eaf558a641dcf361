package codegen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/goname"
)

// A store declares columns, either as rows for a person to read or packed.
type store struct {
	printer
	packed bool
	labels *Column // names the rows, if they do not name themselves
}

// declare stores a column. The accessor has the column's type.
func (s store) declare(c *Column, part, about string) accessor {
	switch {
	case c.kind == structKind:
		whole, _ := s.declareFields(c, part, about)
		return whole
	case !s.packed:
		return s.declareRows(c, part, about)
	case c.kind == expressionKind:
		return s.declareDistinct(c, part, about)
	case c.kind == stringKind:
		return converted(s.declareText(c, part, about, 0).at, "string", c.typ)
	case c.kind == boolKind:
		bit := s.declareIntegers(c, part, about)
		return converted(func(i jen.Code) *jen.Statement { return jen.Parens(bit(i).Op("!=").Lit(0)) }, "bool", c.typ)
	case c.kind == floatKind:
		return converted(s.declareFloats(c, part, about), c.base, c.typ)
	}
	return converted(s.declareIntegers(c, part, about), "uint64", c.typ)
}

func converted(element accessor, from, to string) accessor {
	return func(i jen.Code) *jen.Statement { return convert(element(i), from, to) }
}

func convert(value jen.Code, from, to string) *jen.Statement {
	if from == to {
		return jen.Add(value)
	}
	return jen.Id(to).Call(value)
}

// declareRows stores a column as an array.
func (s store) declareRows(c *Column, part, about string) accessor {
	var rows []jen.Code
	for i := range c.len() {
		// Go has no way to spell any type's zero value, so those rows are left out.
		if c.kind == expressionKind && c.text[i] == "" || s.labels != nil && i == s.labels.len() {
			continue
		}
		element, comment := jen.Id(c.literal(i)), ""
		if len(rows) < i {
			element = jen.Lit(i).Op(":").Add(element)
		}
		if s.labels != nil {
			comment = s.labels.label(i)
		}
		rows = append(rows, row(element, comment))
	}
	size := c.integer.bits / 8
	switch c.kind {
	case stringKind:
		size = 16
		s.bytes += int(c.textSize())
	case floatKind:
		size = map[string]int{"float32": 4, "float64": 8}[c.base]
	case expressionKind:
		s.expressions += len(rows)
	}
	return converted(s.declareArray(part, about, c.len(), size, jen.Id(c.storedType()), rows), c.storedType(), c.typ)
}

// declareDistinct stores each expression once if they are names that repeat, as an
// enum's are. Any other expression may have an identity, and so needs its own row.
func (s store) declareDistinct(c *Column, part, about string) accessor {
	s.labels = nil
	distinct, numbers := Column{kind: expressionKind, typ: c.typ}, map[string]uint64{}
	for _, expr := range c.text {
		if _, ok := numbers[expr]; ok {
			continue
		}
		if expr != "" && !goname.Is(expr) || 2*distinct.len() > c.len() {
			return s.declareRows(c, part, about)
		}
		numbers[expr], distinct.text = uint64(distinct.len()), append(distinct.text, expr)
	}
	value := s.declareRows(&distinct, part+"Set", "each of "+s.name(part)+" once")
	number := s.declareNumbers(part, about+", as indexes", c.len(), func(i int) uint64 { return numbers[c.text[i]] })
	return func(i jen.Code) *jen.Statement { return value(number(i)) }
}

// packedText is a column of strings that lie end to end.
type packedText struct {
	text   jen.Code
	starts []uint32
	start  accessor
}

func (t packedText) end(i jen.Code) *jen.Statement { return t.start(jen.Add(i).Op("+").Lit(1)) }

func (t packedText) at(i jen.Code) *jen.Statement { return jen.Add(t.text).Index(t.start(i), t.end(i)) }

func (p printer) declareText(c *Column, part, about string, padding int) packedText {
	text, starts := make([]byte, 0, int(c.textSize())+padding), make([]uint32, 1, c.len()+1)
	for _, s := range c.text {
		text = append(text, s...)
		starts = append(starts, uint32(len(text)))
	}
	return packedText{
		p.declareBlob(part, about, text[:len(text)+padding]), starts,
		p.declareNumbers(part+"At", "where each of "+p.name(part)+" starts", len(starts), func(i int) uint64 { return uint64(starts[i]) }),
	}
}

// extent returns the least integer of c, and how far above it the greatest is.
func (c *Column) extent() (least, span uint64) {
	order := cmp.Compare[uint64]
	if c.integer.signed {
		order = func(a, b uint64) int { return cmp.Compare(int64(a), int64(b)) }
	}
	least = slices.MinFunc(c.words, order)
	return least, slices.MaxFunc(c.words, order) - least
}

// plus returns an expression for a uint64 plus n, which wraps around.
func plus(value jen.Code, n uint64) *jen.Statement {
	switch {
	case n == 0:
		return jen.Add(value)
	case int64(n) < 0:
		return jen.Add(value).Op("-").Id(fmt.Sprint(-n))
	}
	return jen.Add(value).Op("+").Id(fmt.Sprint(n))
}

// declareIntegers stores how far each integer is above the least.
// The accessor gives the integer as a uint64, sign-extended.
func (p printer) declareIntegers(c *Column, part, about string) accessor {
	least, _ := c.extent()
	if least != 0 {
		about += ", less the least"
	}
	above := p.declareNumbers(part, about, c.len(), func(i int) uint64 { return c.words[i] - least })
	return func(i jen.Code) *jen.Statement { return plus(above(i), least) }
}

func (p printer) declareFloats(c *Column, part, about string) accessor {
	bits := p.declareNumbers(part, about, c.len(), func(i int) uint64 { return c.words[i] })
	return func(i jen.Code) *jen.Statement {
		if c.base == "float32" {
			return p.use(mathImport).Dot("Float32frombits").Call(jen.Uint32().Call(bits(i)))
		}
		return p.use(mathImport).Dot("Float64frombits").Call(bits(i))
	}
}

// declareFields stores each leaf as a column, and declares a function that puts them together.
func (s store) declareFields(c *Column, part, about string) (whole accessor, leaves []accessor) {
	paths := c.paths()
	for n, leaf := range c.leaves() {
		leaves = append(leaves, s.declare(leaf, fmt.Sprint(part, n, "f"), "the part "+strings.TrimPrefix(paths[n], ".")+" of "+s.name(part)))
	}
	i, n := s.local("i"), -1
	s.declareFunc(part, "returns one of %s.", about).Params(jen.Add(i).Int()).Id(c.typ).
		Block(jen.Return(c.assemble(func() jen.Code { n++; return leaves[n](i) })))
	return func(i jen.Code) *jen.Statement { return s.id(part).Call(i) }, leaves
}
