package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// A finder is a generated function that takes a key. It returns the key's answer, and whether the key
// was found.
type finder struct {
	name    string
	keyType string
}

// call returns a call of the finder, or of its twin for a key that is held in bytes.
func (f finder) call(key expr) expr {
	if key.typ != bytesType {
		key = key.as(f.keyType)
	}
	return call(nameFor(key, f.name), key)
}

// finderResults returns the results of every finder.
func finderResults() jen.Code {
	return results("uint64", "bool")
}

// startFinder adds a finder with its signature. The caller continues the result with the body.
func (p printer) startFinder(base, about string, key expr) *jen.Statement {
	if key.typ == bytesType {
		about = fmt.Sprintf("is like %s, for a key held in bytes.", p.name(base))
	}
	return p.startFunc(nameFor(key, base), about).Params(typed(key)).Add(finderResults())
}

// missAnswer returns the answer of a search for a query that is not a key. If that is the number of
// keys, it has a name, so that a new key changes fewer lines.
func (p printer) missAnswer(search *plan.Search) expr {
	if search == p.plan.Search && search.Miss == uint64(p.plan.Len) {
		return p.keyCount()
	}
	return constant(search.Miss)
}

// returnMiss returns the statement that ends a search for a query that is not a key.
func (p printer) returnMiss(search *plan.Search) *jen.Statement {
	return returns(p.missAnswer(search), falseExpr)
}

// A searchPrinter prints one search.
type searchPrinter struct {
	out    printer
	search *plan.Search
	data   searchData
}

// searchData gives the generated code access to the data of a search. A field is set only if the search
// has that data.
type searchData struct {
	filter  expr
	buckets expr
	slots   expr
	index   accessor // the number in a slot of plan.SearchData.Index

	text      expr     // holds the text of the keys that are not stored as words
	textStart accessor // in PositionsForm, where the string at a position starts in text
	integer   accessor // in PositionsForm, the integer key at a position
}

// declareSearch declares a search with its data. about says what its finder returns. If the keys are
// strings, it declares a finder for each of the queryTypes.
func (p printer) declareSearch(search *plan.Search, about string, queryTypes ...string) finder {
	s := searchPrinter{out: p, search: search, data: p.declareSearchData(search)}
	find := finder{name: p.name("find")}
	switch search.Keys.Kind {
	case column.String:
		find.keyType = "string"
		s.declareStringFuncs(about, queryTypes)
	case column.Integer:
		find.keyType = "uint64"
		s.declareFindInteger(about)
	case column.Struct:
		find.keyType = search.Keys.Type
		s.declareFindParts(about)
	}

	if search.Form != plan.DirectForm {
		s.declareSlot()
	}
	return find
}

func (p printer) declareSearchData(search *plan.Search) searchData {
	var d searchData
	data := search.Data

	if search.ByteFilter != nil {
		d.filter = p.declareByteFilter(search.ByteFilter)
	}
	if search.HashFilter != nil {
		d.filter = p.declarePacked("sieve", "a bit for the hash of each key", search.HashFilter.Bits)
	}

	if buckets := data.Buckets.Records; buckets.Data != nil {
		about := "the shift, the first slot and the mask of each bucket, in " + count(buckets.Size, "byte")
		d.buckets = p.declarePacked("buckets", about, buckets.Data)
	}

	if data.Index.Data != nil {
		about := "the position of each slot's key"
		if search.Form == plan.DirectForm {
			about = "each number's position plus 1, or 0 if it is not a key"
		}
		d.index = p.declareNumbers("index", about, data.Index)
	}

	slots := data.Slots.Records
	switch search.Form {
	case plan.WordsForm:
		d.slots = p.declarePacked("slots", fmt.Sprintf("each key with its answer, in %d bytes", slots.Size), slots.Data)
		if data.LongText == p.plan.KeyList {
			d.text = p.declareText(data.LongText, "keys", aboutKeys)
		} else if data.LongText != nil {
			d.text = p.declareText(data.LongText, "text", "the text of the long keys")
		}
	case plan.BlocksForm:
		const about = "the slots of each bucket, followed by its keys with their lengths and answers"
		d.slots = p.declarePacked("slots", about, slots.Data)
		d.text = d.slots
	case plan.PositionsForm:
		// The parts of a struct are declared where they are compared.
		switch search.Keys.Kind {
		case column.String:
			d.text = p.declareText(data.KeyList, "keys", aboutKeys)
			d.textStart = p.declareTextStarts(data.KeyList, "keys")
		case column.Integer:
			d.integer = p.declareList(data.KeyList, "keys", aboutKeys)
		}
	}
	return d
}

func (s searchPrinter) returnMiss() *jen.Statement {
	return s.out.returnMiss(s.search)
}

// writeResult ends a lookup without a branch, which would often be mispredicted where hits and misses
// are mixed. The compiler turns the assignment into a conditional move.
func (s searchPrinter) writeResult(g *jen.Group, answer, isFound expr) {
	result := id("answer")
	ok := variable("ok", "bool")
	g.Add(define(list(result, ok), list(answer, isFound)))
	g.Add(ifThen(not(ok), assign(result, s.out.missAnswer(s.search))))
	g.Add(returns(result, ok))
}

// anyDiffers returns the condition that some stored word differs from the same word of the query.
func anyDiffers(stored, words []expr) expr {
	var differences []expr
	for i, w := range words {
		differences = append(differences, condition("%s != %s", stored[i], w))
	}
	return chain("||", differences...)
}
