package emit

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/generated"
)

// This file puts the packed data in a file of its own, which the source embeds:
//
//	generated.DataFileStart | stamp | first packed data | second packed data | ...
//
// The stamp is a hash of the data. The source has it too, and so can tell its own file from another.

const (
	stampStart = len(generated.DataFileStart)
	stampEnd   = stampStart + 8 // so that one instruction compares it
)

// embeds reports whether the packed data is in a file of its own.
func (f *File) embeds() bool {
	return f.EmbedFile != ""
}

// EmbeddedData returns the content of the file that the source embeds, or nil if there is none.
func (f *File) EmbeddedData() ([]byte, error) {
	if !f.embeds() {
		return nil, nil
	}
	p := newPrinter(f)
	p.declareTable()
	all := p.decls.packed

	size, err := embeddedSize(all)
	if err != nil {
		return nil, err
	}
	data := make([]byte, 0, size)
	data = append(data, generated.DataFileStart...)
	data = append(data, stampOf(all)...)
	for _, d := range all {
		data = append(data, d.data...)
	}
	return data, nil
}

func embeddedSize(all []packedData) (int, error) {
	size := int64(stampEnd)
	for _, d := range all {
		size += int64(len(d.data))
	}
	if size > math.MaxInt32 {
		return 0, errors.New("codegen: the embedded data exceeds the limit of 2 GiB")
	}
	return int(size), nil
}

func stampOf(all []packedData) string {
	hash := sha256.New()
	for _, d := range all {
		fmt.Fprintln(hash, d.name, d.about, len(d.data))
		hash.Write(d.data)
	}
	return string(hash.Sum(nil)[:stampEnd-stampStart])
}

// declareEmbedded declares the embedded file, its check, and a function for each of its parts.
// All of the packed data must have been declared.
func (p printer) declareEmbedded() error {
	all := p.decls.packed
	size, err := embeddedSize(all)
	if err != nil {
		return err
	}
	p.decls.imports = append(p.decls.imports, column.Import{Name: "_", Path: "embed"})

	name := p.sharedName("data")
	data := variable(name, "string")
	comment := doc("%s holds the packed data of the table.\n\n", name)
	p.addIndex(comment.Comment("//go:embed " + embedPattern(p.file.EmbedFile)).Line().Var().Add(typed(data)))
	p.declareDataCheck(data, size, stampOf(all))

	start := stampEnd
	for _, d := range all {
		end := start + len(d.data)
		part := data.slice(constant(start), constant(end))
		decl := doc("%s returns %s.", d.name, d.about).Func().Id(d.name)
		p.addIndex(decl.Params().String().Add(oneLine(returns(part))))
		start = end
	}
	return nil
}

// embedPattern returns the argument of go:embed that matches only the given file.
func embedPattern(file string) string {
	pattern := strings.ReplaceAll(file, "[", "[[]")
	if strings.Contains(pattern, " ") {
		return strconv.Quote(pattern)
	}
	return pattern
}

// declareDataCheck declares the function that each method calls first.
// Its test of the length also lets the compiler drop the bounds checks on the parts.
func (p printer) declareDataCheck(data expr, size int, stamp string) {
	name := p.sharedName("checkData")
	file := p.file.EmbedFile
	message := fmt.Sprintf("fksgen: %s is not the data file of the table %s; "+
		"run git lfs pull if it is stored that way, or else delete it and run go generate", file, p.file.Name)

	stored := data.slice(constant(stampStart), constant(stampEnd))
	isForeign := condition("len(%s) != %d || %s != %s", data, size, stored, parsed(strconv.QuoteToASCII(stamp)))
	decl := doc("%s panics unless %s was written together with this file.", name, file).Func().Id(name)
	p.addIndex(decl.Params().Block(
		ifThen(isForeign, jen.Panic(jen.Lit(message))),
	))
}

// writeDataCheck starts the body of a method, so that it gives no answer if its data is from another run.
func (p printer) writeDataCheck(g *jen.Group) {
	if p.file.embeds() {
		g.Add(call(p.sharedName("checkData")).code)
	}
}
