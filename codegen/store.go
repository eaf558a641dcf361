package codegen

import (
	"encoding/binary"
	"slices"

	"github.com/dave/jennifer/jen"
)

// An accessor returns an expression for element i of a stored column.
type accessor func(i jen.Code) *jen.Statement

// declareValues stores the values, and after them the zero value for a miss.
func (f *file) declareValues() accessor {
	const about = "the values in input order, then the zero value for a miss"
	values := f.Values
	if values.kind == integerKind {
		values.words = append(slices.Clip(values.words), 0)
	} else {
		values.text = append(slices.Clip(values.text), "")
	}
	return f.declareColumn(&values, "values", about)
}

func (f *file) declareKeys() accessor {
	return f.declareColumn(&f.Keys, "keys", "the keys in input order")
}

func (f *file) declareColumn(c *Column, name, about string) accessor {
	switch {
	case !f.packed() || c.kind == expressionKind:
		return f.declareArray(c, name, about)
	case c.kind == stringKind:
		return f.declareText(c, name, about)
	}
	return f.declareNumbers(c, name, about)
}

// declareArray stores a column as an array.
func (f *file) declareArray(c *Column, name, about string) accessor {
	var rows []jen.Code
	for i := range f.Keys.len() {
		if c.kind == expressionKind && c.text[i] == "" {
			continue
		}
		element := jen.Id(c.literal(i))
		if len(rows) < i {
			// Go has no way to spell any type's zero value, so those rows are left out.
			element = jen.Lit(i).Op(":").Add(element)
		}
		comment := ""
		if c != &f.Keys && !f.packed() {
			comment = f.Keys.label(i)
		}
		rows = append(rows, row(element, comment))
	}
	stored := c.storedType()
	f.data = append(f.data, doc("%s holds %s.", f.name(name), about).
		Var().Add(f.id(name)).Op("=").Index(jen.Lit(c.len())).Id(stored).Block(rows...))
	if c.kind == stringKind {
		f.bytes += 16*c.len() + int(c.textSize())
	}
	f.bytes += len(c.words) * c.integer.bits / 8
	return func(i jen.Code) *jen.Statement {
		if stored != c.typ {
			return jen.Id(c.typ).Call(f.id(name).Index(i))
		}
		return f.id(name).Index(i)
	}
}

// declareText stores a column of strings end to end, with where each starts.
func (f *file) declareText(c *Column, name, about string) accessor {
	text := make([]byte, 0, c.textSize())
	starts := make([]byte, 4, 4*c.len()+4)
	for _, s := range c.text {
		text = append(text, s...)
		starts = binary.LittleEndian.AppendUint32(starts, uint32(len(text)))
	}
	textID := f.declareBlob(name, about, text)
	startsID := f.declareBlob(name+"At", "where each of "+f.name(name)+" starts, in 4 bytes", starts)
	return func(i jen.Code) *jen.Statement {
		return jen.Add(textID).Index(f.load(4, startsID, nth(4, i)), f.load(4, startsID, nth(4, i).Op("+").Lit(4)))
	}
}

// declareNumbers stores a column of integers in a constant.
func (f *file) declareNumbers(c *Column, name, about string) accessor {
	width := c.packedWidth()
	data := make([]byte, 0, width*c.len())
	for _, w := range c.words {
		data = appendWord(data, width, w)
	}
	id := f.declareFields(name, about, width, data)
	return func(i jen.Code) *jen.Statement { return jen.Id(c.typ).Call(f.loadInteger(c, id, nth(width, i))) }
}

func (c *Column) packedWidth() int {
	if c.wide() {
		return 8
	}
	return 4
}

// loadInteger returns an expression for an element of c that is packed in src.
func (f *file) loadInteger(c *Column, src, at jen.Code) *jen.Statement {
	width := c.packedWidth()
	if width == 4 && c.integer.signed {
		return jen.Int32().Call(f.load(width, src, at))
	}
	return f.load(width, src, at)
}

// nth returns the offset of element i among elements of the given width.
func nth(width int, i jen.Code) *jen.Statement {
	if width == 1 {
		return jen.Uint().Call(i)
	}
	return jen.Lit(width).Op("*").Uint().Call(i)
}
