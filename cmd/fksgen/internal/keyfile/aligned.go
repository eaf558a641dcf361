package keyfile

import (
	"maps"
	"slices"
)

// squeezeTabs ends a message about a file for which isAligned is true.
const squeezeTabs = `the columns look aligned with runs of tabs, but each tab starts a column; squeeze each run to one tab, as tr -s '\t' does`

// isAligned reports whether the empty cells in some rows only line the others up. If so, the rows agree
// on how many cells they fill more than on how many they have, or they all have a gap in the key's place.
func isAligned(rows []record, separator string, key int) bool {
	filled, all, keyless := map[int]int{}, map[int]int{}, 0
	for _, rec := range rows {
		filled[len(slices.DeleteFunc(slices.Clone(rec.cells), func(cell string) bool { return cell == "" }))]++
		if all[len(rec.cells)]++; rec.hasGap(key) {
			keyless++
		}
	}
	most := func(counts map[int]int) int { return slices.Max(slices.Collect(maps.Values(counts))) }
	return separator == "\t" && len(rows) > 0 && (most(filled) > most(all) || keyless == len(rows))
}

// hasGap reports whether a cell is empty, and a later one is not.
func (rec record) hasGap(column int) bool { return column < rec.width() && rec.cells[column] == "" }
