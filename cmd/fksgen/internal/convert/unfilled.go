package convert

import (
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
)

// This file warns of the fields of nested structs that no JSON object fills.

// objectNotes holds what is known of the structs that JSON objects have filled.
type objectNotes struct {
	indexes map[types.Type]byname.Index
	firsts  []value // the first object for each struct
	filled  map[*types.Var]bool
}

func newObjectNotes() objectNotes {
	return objectNotes{indexes: make(map[types.Type]byname.Index), filled: make(map[*types.Var]bool)}
}

// noteObject remembers that v is an object for a struct, and returns the fields that it can fill.
func (c *Converter) noteObject(v value) byname.Index {
	typ := types.Unalias(v.typ)
	index, ok := c.objects.indexes[typ]
	if !ok {
		// The object is JSON, even if it is in a cell of a CSV file.
		index = byname.NewIndex(byname.Fields(typ, "json", c.scope.CanName))
		c.objects.indexes[typ] = index
		c.objects.firsts = append(c.objects.firsts, v)
	}
	return index
}

func (c *Converter) warnOfUnfilled() {
	if c.isByName() {
		tagKey := "json"
		if c.set.Sheet {
			tagKey = "csv"
		}
		c.warnOfUnreachable(gotype.Deref(c.Type.Go), tagKey, c.set.File())
	}
	for _, v := range c.objects.firsts {
		c.warnOfUnreachable(v.typ, "json", v.pos)

		// The fields of a record have had their warning when they were matched to the columns.
		isRecord := c.isByName() && types.Identical(v.typ, gotype.Deref(c.Type.Go))
		if isRecord || v.method != nil {
			continue
		}

		var unfilled []byname.Field
		for _, field := range c.noteObject(v).Fields {
			if field.Var.Exported() && !c.objects.filled[field.Var] {
				unfilled = append(unfilled, field)
			}
		}
		if unfilled != nil {
			name := messageName(v.typ)
			c.log.WarnOf(name, v.pos, "no column fills these fields of %s, in %s, so they are zero: %s; "+
				`name a field's member in a tag such as json:"name", or leave the field out with json:"-"`,
				name, c.pathOf(v), byname.List(unfilled))
		}
	}
}

func (c *Converter) warnOfUnreachable(typ types.Type, tagKey string, pos diag.Pos) {
	if fields := byname.Unreachable(typ, tagKey, c.scope.CanName); fields != nil {
		name := messageName(typ)
		c.log.WarnOf(name, pos, "these fields of %s are zero, because they are in an embedded struct that "+
			"is not exported: %s; generate the table in the package of that type", name, byname.List(fields))
	}
}
