package table

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/evaluate"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/parts"
)

// Explain returns the lookup of key, step by step. The key is written as in a key file, with digits
// in the given base. Its parts, if it has any, are separated by commas and may be enclosed in braces.
func Explain(table *codegen.Table, key string, typ scope.Type, base int, s *scope.Scope) (string, error) {
	r := row.Row{Key: row.Unquoted.Cell(key)}
	remedy := "give a key of that type"
	if typ.IsTuple() {
		r.Parts = splitKey(key, typ)
		remedy = fmt.Sprintf("give its %d parts with commas between them, and quote one that holds a comma",
			len(typ.Parts()))
	}

	query, ok := evaluate.Query(r, typ, base, s)
	if !ok {
		return "", fmt.Errorf("-explain %s is not a %s, so it cannot be looked up; %s",
			diag.Quote(key), typ.Source, remedy)
	}
	return table.Explain(query)
}

// splitKey returns the parts of a key such as 1,x or {1, "x"} or Pair{1, "x"}.
func splitKey(key string, typ scope.Type) []row.Cell {
	literal := strings.TrimPrefix(key, typ.Source)
	isLiteral := strings.HasPrefix(literal, "{") && strings.HasSuffix(literal, "}")
	list := key
	if isLiteral {
		list = literal[1 : len(literal)-1]
	}

	var cells []row.Cell
	for _, part := range parts.Split(list) {
		wasQuoted := strings.Contains(list, strconv.Quote(part))
		if isLiteral && !wasQuoted {
			part = strings.TrimSpace(part)
		}
		cells = append(cells, row.Unquoted.Cell(part))
	}
	return cells
}
