package keyfile

import (
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file spells JSON values as Go. It knows nothing of the type that a value will have.

// jsonCell returns the cell for a JSON value.
func jsonCell(value node) row.Cell {
	switch value.kind {
	case jsonNull:
		return row.Cell{}
	case jsonLiteral:
		return row.Unquoted.Cell(value.text)
	case jsonString:
		return row.JSONString.Cell(value.text)
	}

	var src strings.Builder
	writeGo(&src, value)
	return row.Expression.Cell(src.String())
}

// writeGo writes a JSON value as Go. An array or an object becomes a composite
// literal without its type, so ["x", {"y": null}] becomes {"x", {"y": nil}}.
func writeGo(src *strings.Builder, value node) {
	switch value.kind {
	case jsonNull:
		src.WriteString("nil")
	case jsonLiteral:
		src.WriteString(value.text)
	case jsonString:
		src.WriteString(strconv.Quote(value.text))
	case jsonArray, jsonObject:
		src.WriteByte('{')
		for i, child := range value.children {
			if i > 0 {
				src.WriteString(", ")
			}
			if value.kind == jsonObject {
				src.WriteString(strconv.Quote(child.name))
				src.WriteString(": ")
			}
			writeGo(src, child)
		}
		src.WriteByte('}')
	}
}
