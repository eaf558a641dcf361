package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file and embed.go are the only ones that know how a generated file holds its packed data.
// declarePacked adds the data, packed gives the code its way to read it, and appendPacked writes it out.

// packedData is one string constant. It bypasses jennifer, whose formatter would spend seconds and
// several copies on lines that it cannot improve.
type packedData struct {
	name  string
	about string // what the constant holds
	data  []byte
}

// declarePacked declares packed data, unless that has been done, and returns the string that holds it.
func (p printer) declarePacked(base, about string, data []byte) expr {
	name := p.name(base)
	if !p.isDeclared(name) {
		p.decls.packed = append(p.decls.packed, packedData{name: name, about: about, data: data})
		p.decls.declared[name] = true
	}
	return p.packed(base)
}

// packed returns the string that holds packed data. Code may index it, slice it or pass it on.
func (p printer) packed(base string) expr {
	if p.file.embeds() {
		return call(p.name(base)).ofType("string")
	}
	return variable(p.name(base), "string")
}

// declareNumbers declares records that have one field.
func (p printer) declareNumbers(base, about string, r plan.Records) accessor {
	data := p.declarePacked(base, about+", in "+count(r.Size, "byte")+" each", r.Data)
	return func(i expr) expr {
		offset := i
		if r.Size > 1 {
			offset = i.as("uint64").times(r.Size)
		}
		return p.field(r.Fields[0], data, offset)
	}
}

// A fieldReader returns a field of one record.
type fieldReader func(plan.Field) expr

// writeRecord defines the variable name as record n of data, and returns a reader of its fields.
func (p printer) writeRecord(g *jen.Group, name string, data expr, layout plan.Records, n expr) fieldReader {
	at := id("at")
	record := variable(name, "string")
	g.Add(define(at, n.times(layout.Size)))
	g.Add(define(record, data.slice(at, number("at + %d", layout.LoadedSize()))))
	return func(f plan.Field) expr { return p.field(f, record, constant(0)) }
}

const (
	// A long constant is a sum of lines, each with about packedLineWidth bytes of source.
	packedLineWidth = maxLine - 16
	packedLineBreak = "\" +\n\t\""
	packedClosing   = "\"\n"
)

// opening returns the declaration of d, up to the first byte of its data.
func (d packedData) opening() string {
	return fmt.Sprintf("\n// %s holds %s.\nconst %s = \"", d.name, d.about, d.name)
}

// A byteSpelling is the source of one byte in a string literal, which is text[:size]. Copying a fixed
// four bytes is much faster than copying a slice.
type byteSpelling struct {
	text [4]byte
	size int
}

func spellBytes() *[256]byteSpelling {
	var spellings [256]byteSpelling
	for c := range spellings {
		text := fmt.Sprintf(`\x%02x`, c)
		if ' ' <= c && c <= '~' && c != '"' && c != '\\' {
			text = string(rune(c))
		}
		copy(spellings[c].text[:], text)
		spellings[c].size = len(text)
	}
	return &spellings
}

// appendPacked appends the declarations of the packed data to src.
func appendPacked(src []byte, all []packedData) []byte {
	spellings := spellBytes()
	end := len(src)
	src = slices.Grow(src, maxPackedSize(all, spellings))
	src = src[:cap(src)]

	for _, d := range all {
		lineEnd := end + packedLineWidth
		end += copy(src[end:], d.opening())
		for _, c := range d.data {
			if end > lineEnd {
				end += copy(src[end:], packedLineBreak)
				lineEnd = end + packedLineWidth
			}
			*(*[4]byte)(src[end:]) = spellings[c].text
			end += spellings[c].size
		}
		end += copy(src[end:], packedClosing)
	}
	return src[:end]
}

// maxPackedSize returns how much room appendPacked may need.
func maxPackedSize(all []packedData, spellings *[256]byteSpelling) int {
	size := 4 // for the unused bytes of the last spelling
	for _, d := range all {
		size += len(d.opening()) + len(packedClosing)
		for _, c := range d.data {
			size += spellings[c].size
		}
	}
	lineBreaks := size/packedLineWidth + len(all)
	return size + lineBreaks*len(packedLineBreak)
}
