package convert

import (
	"cmp"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file reports the types that decode themselves. The generator never runs the user's code.

// A method is the UnmarshalJSON or UnmarshalText method of a type.
type method struct {
	name  string
	owner types.Type

	isReported bool // an error or a pending warning already says that it is not called
	hasError   bool
}

// A decoding says how a type would decode itself. Any of its fields may be nil.
type decoding struct {
	json, text *method
	// embeddedTime is the field from which the type gets the methods of time.Time.
	embeddedTime *types.Var
}

// methodNotes holds what is known of the methods of the types that have been converted.
type methodNotes struct {
	decodings map[types.Type]decoding
	pending   []value // the first value that each method would have decoded
}

func newMethodNotes() methodNotes {
	return methodNotes{decodings: make(map[types.Type]decoding)}
}

// decodingOf returns the methods of typ. It returns none for the types that the converter itself can read.
func (c *Converter) decodingOf(typ types.Type) decoding {
	typ = types.Unalias(typ)
	if gotype.IsPredeclared(typ) || gotype.IsTime(typ) || gotype.IsRawMessage(typ) {
		return decoding{}
	}
	d, ok := c.methods.decodings[typ]
	if !ok {
		d = findDecoding(typ)
		c.methods.decodings[typ] = d
	}
	return d
}

func findDecoding(typ types.Type) decoding {
	var d decoding
	for selection := range types.NewMethodSet(types.NewPointer(typ)).Methods() {
		name := selection.Obj().Name()
		if name != "UnmarshalJSON" && name != "UnmarshalText" {
			continue
		}

		receiver := selection.Obj().(*types.Func).Signature().Recv().Type()
		switch {
		case gotype.IsTime(gotype.Deref(receiver)):
			d.embeddedTime = typ.Underlying().(*types.Struct).Field(selection.Index()[0])
		case name == "UnmarshalJSON":
			d.json = &method{name: name, owner: typ}
		default:
			d.text = &method{name: name, owner: typ}
		}
	}
	return d
}

// methodFor returns the method that would decode v, or a value around it. It returns nil if there is
// none, or if v needs none because it is empty, or names a declaration, or is not from a data file.
func (c *Converter) methodFor(v value) *method {
	if v.method != nil || !c.isData() {
		return v.method
	}
	d := c.decodingOf(gotype.Deref(v.typ))
	if d.json == nil && d.text == nil || v.cell.Kind == row.Missing || v.isNull() || c.namesValue(v) {
		return nil
	}

	// A type may have both methods. One message for each type is enough.
	if d.json != nil && d.json.isReported {
		return d.json
	}
	if d.text != nil && d.text.isReported || v.isText() {
		return cmp.Or(d.text, d.json)
	}
	return cmp.Or(d.json, d.text)
}

// namesValue reports whether v is read as a Go declaration.
func (c *Converter) namesValue(v value) bool {
	if gotype.IsString(gotype.Deref(v.typ)) {
		return c.namesStringConstant(v)
	}
	return v.isText() && c.namesDeclaration(v.trimmed())
}

// noteMethod remembers v if it is the first value that its method would have decoded.
func (c *Converter) noteMethod(v value) {
	if v.method != nil && !v.method.isReported {
		v.method.isReported = true
		c.methods.pending = append(c.methods.pending, v)
	}
}

// noteRecordMethod remembers the method that would have decoded each entry of a JSON file as a whole.
func (c *Converter) noteRecordMethod() {
	if c.isByName() && !c.set.Sheet {
		m := c.decodingOf(gotype.Deref(c.Type.Go)).json
		c.noteMethod(value{method: m, pos: c.set.Rows[0].Pos})
	}
}

// insteadOfMethod is the remedy for a method that is not called.
const insteadOfMethod = "write what the method would give, or the name of a constant or variable that holds it"

func (c *Converter) warnOfMethods() {
	for _, v := range c.methods.pending {
		owner := messageName(v.method.owner)
		c.log.WarnOf(owner, v.pos, "%s.%s is not called, so the values of that type are used as they are written; "+
			insteadOfMethod, owner, v.method.name)
	}
}

// logMethodError logs that v cannot be read without its method, unless that has been said of another value.
func (c *Converter) logMethodError(v value) {
	if v.method.hasError {
		return
	}
	v.method.hasError = true
	c.log.Errorf(v.pos, "%s, the value %s cannot be read, because %s.%s is not called; "+insteadOfMethod,
		c.place(v), v.quoted(), messageName(v.method.owner), v.method.name)
}
