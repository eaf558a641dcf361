package codegen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/goname"
)

// A storage describes how a column is stored. A nil storage holds nothing.
type storage struct {
	column  *Column
	method  storageMethod
	numbers packedNumbers
	least   uint64
	padding int // the zero bytes after text
	parts   []*storage
}

type storageMethod int

const (
	asRows    storageMethod = iota // an array with a row for each element
	asText                         // strings end to end; numbers holds where each starts
	asNumbers                      // numbers holds each integer, boolean or float minus least
	asIndexes                      // parts[0] holds each different element; numbers holds indexes into it
	asFields                       // parts holds each leaf of a struct
)

// planStorage stores c as rows for a person to read, or else packed as far as possible.
func planStorage(c *Column, packed bool) *storage {
	s := &storage{column: c}
	switch {
	case c.kind == structKind:
		s.method = asFields
		for _, leaf := range c.leaves() {
			s.parts = append(s.parts, planStorage(leaf, packed))
		}
	case !packed:
	case c.kind == expressionKind:
		if names, indexes := repeatedNames(c); names != nil {
			s.method, s.parts = asIndexes, []*storage{planStorage(names, false)}
			s.numbers = packNumbers(c.len(), 1, func(i int) uint64 { return indexes[c.text[i]] })
		}
	case c.kind == stringKind:
		starts := make([]uint32, c.len()+1)
		for i, text := range c.text {
			starts[i+1] = starts[i] + uint32(len(text))
		}
		s.method, s.numbers = asText, packNumbers(len(starts), 1, func(i int) uint64 { return uint64(starts[i]) })
	default:
		if c.kind != floatKind {
			s.least, _ = c.extent()
		}
		s.method, s.numbers = asNumbers, packNumbers(c.len(), 1, func(i int) uint64 { return c.words[i] - s.least })
	}
	return s
}

// repeatedNames returns each expression of c once, if they are names that repeat, as an
// enum's do. Any other expression may have an identity, and so needs its own row.
func repeatedNames(c *Column) (names *Column, indexes map[string]uint64) {
	names, indexes = &Column{kind: expressionKind, typ: c.typ}, map[string]uint64{}
	for _, src := range c.text {
		if _, ok := indexes[src]; ok {
			continue
		}
		if src != "" && !goname.Is(src) || 2*names.len() > c.len() {
			return nil, nil
		}
		indexes[src], names.text = uint64(names.len()), append(names.text, src)
	}
	return names, indexes
}

// size leaves out expressions, whose size only the compiler knows.
func (s *storage) size() int {
	if s == nil {
		return 0
	}
	c, size := s.column, len(s.numbers.data)+s.padding
	for _, part := range s.parts {
		size += part.size()
	}
	if c.kind == stringKind {
		size += int(c.textSize())
	}
	if s.method == asRows {
		size += c.len() * c.elementSize()
	}
	return size
}

// imports returns those that the stored elements and their type need.
func (s *storage) imports() []Import {
	if s == nil {
		return nil
	}
	return s.column.imports
}

// expressions returns how many of the user's expressions the compiler has to read.
func (s *storage) expressions() (n int) {
	if s == nil {
		return 0
	}
	for _, part := range s.parts {
		n += part.expressions()
	}
	for i := 0; s.method == asRows && s.column.kind == expressionKind && i < s.column.len(); i++ {
		if s.column.text[i] != "" {
			n++
		}
	}
	return n
}

// declare prints the data. If labels is not nil, its elements name the rows.
func (s *storage) declare(p printer, part, about string, labels *Column) accessor {
	if s == nil {
		return nil
	}
	switch s.method {
	case asText:
		return s.declareText(p, part, about).at
	case asNumbers:
		return s.declareNumbers(p, part, about)
	case asIndexes:
		element := s.parts[0].declare(p, part+"Set", "each of "+p.name(part)+" once", nil)
		index := p.declareNumbers(part, about+", as indexes", s.numbers)
		return func(i expr) expr { return element(index(i)) }
	case asFields:
		whole, _ := s.declareFields(p, part, about, labels)
		return whole
	}
	return s.declareRows(p, part, about, labels)
}

func (s *storage) declareRows(p printer, part, about string, labels *Column) accessor {
	var rows []jen.Code
	c := s.column
	for i := range c.len() {
		// Go has no way to spell the zero value of every type, so those rows are left out.
		if c.kind == expressionKind && c.text[i] == "" || labels != nil && i == labels.len() {
			continue
		}
		element, comment := c.literal(i), ""
		if len(rows) < i {
			element = fmt.Sprint(i, ": ", element)
		}
		if labels != nil {
			comment = labels.label(i)
		}
		rows = append(rows, row(element, comment))
	}
	typ := c.storedType()
	array := p.declareArray(part, about, c.len(), jen.Id(typ), rows)
	return func(i expr) expr { return expr{fmt.Sprintf("%s[%s]", array, i), typ} }
}

// packedText is the code for strings that lie end to end.
type packedText struct {
	text  text
	start accessor
}

func (t packedText) end(i expr) expr { return t.start(expr{i.src + " + 1", i.typ}) }

func (t packedText) at(i expr) expr {
	return expr{fmt.Sprintf("%s[%s:%s]", t.text.name, t.start(i), t.end(i)), "string"}
}

func (s *storage) declareText(p printer, part, about string) packedText {
	data := make([]byte, 0, int(s.column.textSize())+s.padding)
	for _, text := range s.column.text {
		data = append(data, text...)
	}
	return packedText{p.declareBlob(part, about, data[:cap(data)]), p.declareNumbers(part+"At", "where each of "+p.name(part)+" starts", s.numbers)}
}

func (s *storage) declareNumbers(p printer, part, about string) accessor {
	if s.least != 0 {
		about += ", minus the least of them"
	}
	stored := p.declareNumbers(part, about, s.numbers)
	return func(i expr) expr {
		switch n := stored(i).plus(s.least); s.column.base {
		case "bool":
			return expr{n.src + " != 0", "bool"}
		case "float32":
			return expr{fmt.Sprintf("%s.Float32frombits(%s)", p.importName("math"), n.as("uint32")), "float32"}
		case "float64":
			return expr{fmt.Sprintf("%s.Float64frombits(%s)", p.importName("math"), n), "float64"}
		default:
			return n
		}
	}
}

// declareFields prints each leaf, and a function that puts them together.
func (s *storage) declareFields(p printer, part, about string, labels *Column) (whole accessor, leaves []accessor) {
	c := s.column
	for n, path := range c.paths() {
		leaves = append(leaves, s.parts[n].declare(p, fmt.Sprint(part, "Part", n), "the part "+strings.TrimPrefix(path, ".")+" of "+about, labels))
	}
	i, n := expr{p.local("i"), "int"}, -1
	p.declareFunc(part, "returns one of "+about+".", fmt.Sprintf("(%s int) %s", i, c.typ)).
		Block(jen.Return(jen.Id(c.assemble(func(leaf *Column) string { n++; return leaves[n](i).as(leaf.typ).src }))))
	return func(i expr) expr { return expr{fmt.Sprintf("%s(%s)", p.name(part), i.as("int")), c.typ} }, leaves
}
