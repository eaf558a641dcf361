package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

const aboutKeys = "the keys in input order"

// declareList prints a list when it is first used.
func (p printer) declareList(l *plan.List, part, about string) accessor {
	if p.lists[l] == nil {
		p.lists[l] = p.printList(l, part, about)
	}
	return p.lists[l]
}

func (p printer) printList(l *plan.List, part, about string) accessor {
	switch l.Storage {
	case plan.AsText:
		text, start := p.declareText(l, part, about), p.declareStarts(l, part)
		return func(i expr) expr {
			return expr{fmt.Sprintf("%s[%s:%s]", text.name, start(i), start(expr{i.src + " + 1", i.typ})), "string"}
		}
	case plan.AsNumbers:
		if l.Least != 0 {
			about += ", minus the least of them"
		}
		stored := p.declareNumbers(part, about, l.Numbers)
		return func(i expr) expr { return p.fromBits(l.Column, stored(i).plus(l.Least)) }
	case plan.AsIndexes:
		element, index := p.declareSet(l, part), p.declareNumbers(part, about+", as indexes", l.Numbers)
		return func(i expr) expr { return element(index(i)) }
	case plan.AsFields:
		leaves, i, n := p.declareLeaves(l, part, about), expr{p.local("i"), "uint64"}, -1
		p.declareFunc(part, "returns one of "+about+".", fmt.Sprintf("(%s uint64) %s", i, l.Type)).
			Block(jen.Return(jen.Id(l.Assemble(func(leaf *column.Column) string { n++; return "\n" + leaves[n](i).as(leaf.Type).src }))))
		return func(i expr) expr { return expr{fmt.Sprintf("%s(%s)", p.name(part), i.as("uint64")), l.Type} }
	case plan.InSlots:
		return p.declareKeysInSlots(l)
	}
	return p.declareRows(l, part, about)
}

// declareSet prints the different elements of a list of indexes.
func (p printer) declareSet(l *plan.List, part string) accessor {
	return p.declareList(l.Parts[0], part+"Set", "each of the "+part+" once, followed by the zero value")
}

// declareLeaves returns the way to read each leaf of a list of structs.
func (p printer) declareLeaves(l *plan.List, part, about string) (leaves []accessor) {
	if l.Storage == plan.AsFields {
		for n, path := range l.Paths() {
			leaves = append(leaves, p.declareList(l.Parts[n], fmt.Sprint(part, "Part", n), "the part "+strings.TrimPrefix(path, ".")+" of "+about))
		}
		return leaves
	}
	// Only keys are read by their parts from rows, which may be expressions.
	whole, paths := p.declareList(l, part, about), p.Keys.Paths()
	for n, leaf := range p.Keys.Leaves() {
		leaves = append(leaves, func(i expr) expr { return expr{whole(i).src + paths[n], leaf.Type} })
	}
	return leaves
}

// declareRows prints an array. That of the entries has a line for each key, and any other as few lines as it can.
func (p printer) declareRows(l *plan.List, part, about string) accessor {
	elements := make([]string, l.Len())
	for i := range elements {
		elements[i] = p.element(l, i)
	}
	length, typ, suffix := "...", l.RowType(), ""
	if slices.Contains(elements, "") {
		// Go has no way to spell the zero value of every type, but {} spells that of an array.
		for i, element := range elements {
			elements[i] = "{" + element + "}"
		}
		typ, suffix = "[1]"+typ, "[0]"
	}
	if l.HasZero && l.Len() == p.Len {
		length = p.length() + " + 1"
	} else if l.HasZero {
		length = fmt.Sprint(l.Len() + 1)
	}
	decl := doc("%s holds %s.", p.name(part), about).Var().Id(p.name(part)).Op("=").Index(jen.Id(length)).Id(typ)
	if label := p.entryLabel(l); label == nil {
		p.index = append(p.index, decl.Values(jen.Id(join(elements))))
	} else {
		p.entries = append(p.entries, decl.BlockFunc(func(g *jen.Group) {
			for i, element := range elements {
				g.Id(label(i) + element + ",")
			}
		}))
	}
	return func(i expr) expr { return expr{fmt.Sprintf("%s[%s]%s", p.name(part), i, suffix), l.RowType()} }
}

// element returns the source of element i in an array of l.
func (p printer) element(l *plan.List, i int) string {
	switch {
	case l.Kind == column.Struct:
		return strings.TrimPrefix(l.Source(i), l.Type)
	case l.Constants != nil && p.Varying[l.Constants[i]]:
		return expr{l.Constants[i], l.Type}.as(l.RowType()).src
	}
	return l.Literal(i)
}

// entryLabel returns what goes before each row of l, or nil if l does not hold the entries.
// The key is a comment, so that a program which only looks keys up does not hold their text twice.
// It comes first, because gofmt aligns the comments that end a line, and a new row would then change others.
func (p printer) entryLabel(l *plan.List) func(i int) string {
	comment := func(text string) string { return "/* " + strings.ReplaceAll(text, "*/", `*\x2f`) + " */ " }
	isFirstPart := func(of *plan.List) bool {
		return of != nil && of.Storage == plan.AsFields && !p.Packed && of.Parts[0] == l
	}
	switch {
	case l == p.ValueList:
		return func(i int) string { return comment(p.Keys.Label(i)) }
	case isFirstPart(p.ValueList):
		return func(i int) string { return comment(p.Keys.Label(i) + ": " + p.Values.Label(i)) }
	case p.ValueList == nil && l == p.KeyList:
		return func(int) string { return "" }
	case p.ValueList == nil && isFirstPart(p.KeyList):
		return func(i int) string { return comment(p.Keys.Label(i)) }
	}
	return nil
}

// declareText prints the strings of a list end to end.
func (p printer) declareText(l *plan.List, part, about string) text {
	if _, ok := p.texts[l]; !ok {
		data := make([]byte, 0, int(l.TextSize())+l.Padding)
		for _, s := range l.Text {
			data = append(data, s...)
		}
		p.texts[l] = p.declareBlob(part, about, data[:cap(data)])
	}
	return p.texts[l]
}

func (p printer) declareStarts(l *plan.List, part string) accessor {
	return p.declareNumbers(part+"At", "where each of "+p.texts[l].name+" starts", l.Numbers)
}

// declareNumbers prints records of one field when they are first used.
func (p printer) declareNumbers(part, about string, r plan.Records) accessor {
	blob := text{p.name(part), stringText}
	if !p.hasHelper[blob.name] {
		p.hasHelper[blob.name] = true
		p.declareBlob(part, about+", in "+count(r.Size, "byte")+" each", r.Data)
	}
	return func(i expr) expr {
		if r.Size > 1 {
			i = i.as("uint64").times(r.Size)
		}
		return p.field(r.Fields[0], blob, i)
	}
}

// declareKeysInSlots prints the way to read a key from the search's own data.
func (p printer) declareKeysInSlots(l *plan.List) accessor {
	s, slots := p.Search, text{p.name("slots"), stringText}
	place := p.declareNumbers("keysAt", "where each key is in "+slots.name, l.Numbers)
	if s.Form == plan.Words {
		return func(i expr) expr { return p.field(s.Slots.Words[0], slots, place(i).times(s.Slots.Size)).plus(s.Least) }
	}
	return func(i expr) expr {
		return expr{fmt.Sprintf("%s[%s:][:%s]", slots.name, place(i).plus(uint64(s.Slots.Size)), p.field(s.Slots.Lengths[0], slots, place(i))), "string"}
	}
}

// fromBits returns the number or the boolean that some bits stand for.
func (p printer) fromBits(c *column.Column, bits expr) expr {
	switch c.Base {
	case "bool":
		return expr{bits.src + " != 0", "bool"}
	case "float32":
		return expr{fmt.Sprintf("%s.Float32frombits(%s)", p.importName("math"), bits.as("uint32")), "float32"}
	case "float64":
		return expr{fmt.Sprintf("%s.Float64frombits(%s)", p.importName("math"), bits), "float64"}
	}
	return bits
}
