package codegen

import (
	"go/types"
	"regexp"
	"slices"

	"github.com/fksgen/fksgen/internal/goname"
)

// Predeclared returns the predeclared identifiers, such as len, that the code in [Table.Source]
// and in [Table.TestSource] needs. The table's package must not declare them. An identifier
// that appears only in the types, values and constants of the [Spec] is not included.
func (t *Table) Predeclared() (source, test []string, err error) {
	spec := t.spec
	spec.Keys, spec.Values, spec.Default = spec.Keys.masked(), spec.Values.masked(), spec.Default.masked()
	spec.Variable.Name, spec.Variable.Omitted, spec.Varying = mask(spec.Variable.Name), maskAll(spec.Variable.Omitted), maskAll(spec.Varying)
	masked, err := Build(spec)
	if err != nil {
		return nil, nil, err
	}
	src, err := masked.Source()
	if err != nil {
		return nil, nil, err
	}
	testSrc, err := masked.TestSource()
	return predeclaredIn(src), predeclaredIn(testSrc), err
}

var identifier = regexp.MustCompile(`[\pL\pN_]+`)

// mask renames the predeclared identifiers in src.
func mask(src string) string {
	return identifier.ReplaceAllStringFunc(src, func(name string) string {
		if types.Universe.Lookup(name) != nil {
			return name + "_"
		}
		return name
	})
}

func maskAll(sources []string) (masked []string) {
	for _, src := range sources {
		masked = append(masked, mask(src))
	}
	return masked
}

func (c Column) masked() Column {
	c.typ, c.constants, c.fields = mask(c.typ), maskAll(c.constants), slices.Clone(c.fields)
	if c.kind == expressionKind {
		c.text = maskAll(c.text)
	}
	for i, f := range c.fields {
		c.fields[i] = Field{mask(f.Name), f.Column.masked()}
	}
	return c
}

// predeclaredIn returns the predeclared identifiers that src uses outside selectors and imports, in sorted order.
func predeclaredIn(src []byte) []string {
	used := goname.Used(src)
	return slices.DeleteFunc(types.Universe.Names(), func(name string) bool { return !used[name] })
}
