package convert

import (
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
)

// This file writes literals.

// StructLiteral returns a literal, without its type, that gives each field its source.
// A field with an empty source is left out. The fields must be in the order of their declarations.
func (c *Converter) StructLiteral(fields []byname.Field, sources []string) string {
	return c.membersLiteral(byname.Members(fields), sources)
}

func (c *Converter) membersLiteral(members []byname.Member, sources []string) string {
	var elements []string
	for _, member := range members {
		if src := c.memberSource(member, sources); src != "" {
			elements = append(elements, member.Var.Name()+": "+src)
		}
	}
	return braces(elements)
}

func (c *Converter) memberSource(member byname.Member, sources []string) string {
	if member.Promoted == nil {
		return sources[member.Index]
	}
	literal := c.membersLiteral(member.Promoted, sources)
	if literal == "{}" {
		return ""
	}
	return c.withType(literal, member.Var.Type())
}

// withType adds its type to a composite literal that has none. It returns any other source as it is.
func (c *Converter) withType(src string, typ types.Type) string {
	switch {
	case !strings.HasPrefix(src, "{"):
		return src
	case gotype.IsPointer(typ):
		return "&" + c.typeName(gotype.Deref(typ)) + src
	}
	return c.typeName(typ) + src
}

// typeName returns typ as the table's file spells it.
func (c *Converter) typeName(typ types.Type) string {
	name, ok := c.typeNames[typ]
	if !ok {
		name = c.scope.TypeString(typ)
		c.typeNames[typ] = name
	}
	return name
}

// orZero returns src, or the zero value of typ if src is empty.
func orZero(src string, typ types.Type) string {
	switch {
	case src != "":
		return src
	case gotype.IsString(typ):
		return `""`
	case gotype.IsBoolean(typ):
		return "false"
	case gotype.IsBasic(typ):
		return "0"
	case gotype.IsTuple(typ):
		return "{}"
	}
	return "nil"
}
