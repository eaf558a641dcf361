package convert

import (
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
)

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
	return "{" + strings.Join(elements, ", ") + "}"
}

func (c *Converter) memberSource(member byname.Member, sources []string) string {
	if member.Promoted == nil {
		return sources[member.Index]
	}
	literal := c.membersLiteral(member.Promoted, sources)
	if literal == "{}" {
		return ""
	}
	return cexpr.WithType(literal, member.Var.Type(), c.scope.Qualify)
}
