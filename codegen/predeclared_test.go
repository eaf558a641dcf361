package codegen

import (
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/goname"
)

// checkPredeclared compares what a table says that it needs with the identifiers in its source.
func checkPredeclared(t *testing.T, table *Table, src []byte) {
	t.Helper()
	var given []string
	for _, c := range []*column.Column{table.file.Plan.Keys, table.file.Plan.Values, table.file.Plan.Default} {
		for i := 0; c != nil && i < len(c.Nodes()); i++ {
			if node := c.Nodes()[i]; node.Kind == column.Expression {
				given = append(append(given, node.Type), node.Text...)
			} else if node.Kind == column.Bool {
				given = append(given, node.Type, "true", "false")
			} else {
				given = append(given, node.Type)
			}
		}
	}
	used, byUser, claimed := goname.Used(src), goname.Used([]byte(strings.Join(given, ";"))), table.file.Plan.Predeclared()
	for _, name := range types.Universe.Names() {
		if isClaimed := slices.Contains(claimed, name); isClaimed && !used[name] || !isClaimed && used[name] && !byUser[name] {
			t.Errorf("%s: the source uses %s: %v, but Predeclared returns %v", table.file.Name, name, used[name], claimed)
		}
	}
}

// A package may declare any name that is not needed, so these lists must never grow.
func TestPredeclaredNamesAreFew(t *testing.T) {
	for want, specs := range map[string][]Spec{
		"bool byte false int len string true uint64": {
			{Keys: Strings([]string{"if", "fallthrough"}), Reverse: true},
			{Keys: Strings(scrambled(readableKeys+1, 40)), Expect: ExpectMisses, IgnoreCase: true},
		},
		"bool false int true uint64": {{Keys: Integers("int", []int{1, 1 << 30}), Values: Integers("int", []int{-1, 5}), Reverse: true}},
	} {
		for _, spec := range specs {
			table, _ := beyondText(t, spec)
			if source, _, err := table.Predeclared(); strings.Join(source, " ") != want || err != nil {
				t.Errorf("got %v, %v; want %s", source, err, want)
			}
		}
	}
}
