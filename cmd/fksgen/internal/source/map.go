package source

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// readMap adds a row for each entry of a map literal.
func (r *literalReader) readMap(typ *types.Map) error {
	keyType, valueType := r.mapTypes(typ)
	if err := r.setTypes(keyType, valueType); err != nil {
		return err
	}

	for _, element := range r.variable.Literal.Elts {
		entry, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return r.position(element).Errorf("this entry has no key; fix it first")
		}
		r.addRow(entry.Key, r.valueCell(entry))
	}
	return nil
}

// mapTypes returns the source of the map's types, as the user wrote them if the literal spells them.
func (r *literalReader) mapTypes(typ *types.Map) (keyType, valueType string) {
	if written, ok := r.variable.Literal.Type.(*ast.MapType); ok {
		return r.rewriter.text(written.Key), r.rewriter.text(written.Value)
	}
	return r.scope.TypeString(typ.Key()), r.scope.TypeString(typ.Elem())
}

// valueCell returns the cell for the value of an entry. The cell repeats the value's source if that
// gives the same value, or if -copy allows a copy. Otherwise the cell reads the value from the map.
func (r *literalReader) valueCell(entry *ast.KeyValueExpr) row.Cell {
	class := r.classifier.classify(entry.Value)
	r.checkBuiltValue(entry.Value, class)
	switch {
	case class.has(unique):
		return r.lookupCell(entry.Key, row.Unique)
	case class.has(changing):
		return r.lookupCell(entry.Key, row.Changing)
	case class != identical && !r.source.Copy:
		return r.lookupCell(entry.Key, row.Shared)
	}

	cell := row.PackageSource.Cell(r.rewriter.text(entry.Value))
	if class.has(computed) {
		cell.Storage = row.Computed
	}
	if class.has(allocated) {
		r.ownsMemory = true
	}
	return cell
}

// lookupCell returns a cell that reads a value from the map, such as m["if"].
func (r *literalReader) lookupCell(key ast.Expr, storage row.Storage) row.Cell {
	index := r.rewriter.text(key)
	if strings.HasPrefix(index, "{") {
		// Only inside the map's literal may a key leave out its type.
		index = r.set.KeyType + index
	}
	cell := row.PackageSource.Cell(r.source.Name + "[" + index + "]")
	cell.Storage = storage
	return cell
}
