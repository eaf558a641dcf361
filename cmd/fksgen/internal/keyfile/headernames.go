package keyfile

import (
	"cmp"
	"slices"
	"strings"
)

// This file finds a header by the names in it. Nothing here logs a message.

// namedHeader returns the row or comment that has the names that the flags choose columns by.
// If they choose none by name, it returns the one that has the names of the value's fields.
func (c *chooser) namedHeader(rows, comments []record) (record, bool) {
	if len(rows) == 0 {
		return record{}, false
	}

	// A comment can be the header only if it has the shape of the table.
	comments = slices.DeleteFunc(slices.Clone(comments), func(rec record) bool {
		return rec.width() < 2 || !rec.hasWidthOf(rows)
	})
	if c.chosenNames != nil {
		return c.rowWithChosenNames(slices.Concat(rows, comments))
	}

	header, count := c.rowWithMostFields(c.topRows(rows))
	// A comment may also just describe a real header, which then has much the same names.
	comment, inComment := c.rowWithMostFields(comments)
	if inComment > 2*count && (count == 0 || !shareCell(comment, header)) {
		return comment, true
	}
	if count > 0 {
		return header, true
	}

	// Rows that look like data may be a preamble, but then the header must be beyond doubt.
	for i, rec := range rows {
		if c.isUnmistakableHeader(rec, rows[i+1:]) {
			return rec, true
		}
	}
	return record{}, false
}

// hasWidthOf reports whether rec has as many cells as the widest of some rows, with or without its empty cells.
func (rec record) hasWidthOf(rows []record) bool {
	widest := widestRow(rows)
	return widest.width() <= rec.width() && rec.width() <= len(widest.cells)
}

// shareCell reports whether two rows have the same text in some column.
func shareCell(a, b record) bool {
	for column, cell := range a.cells {
		if cell != "" && strings.EqualFold(cell, b.cell(column)) {
			return true
		}
	}
	return false
}

// rowWithChosenNames returns the first row that has every name that the flags choose a column by.
func (c *chooser) rowWithChosenNames(rows []record) (record, bool) {
	// A row of several cells is preferred, because a title can be the very name of a column.
	i := slices.IndexFunc(rows, func(rec record) bool { return rec.width() > 1 && c.namesColumns(rec) })
	if i < 0 {
		i = slices.IndexFunc(rows, c.namesColumns)
	}
	if i < 0 {
		return record{}, false
	}
	return rows[i], true
}

// namesColumns reports whether rec has every name that the flags choose a column by.
// If they choose no column by name, it reports whether rec has the name of a field.
func (c *chooser) namesColumns(rec record) bool {
	if c.chosenNames == nil {
		return c.countFields(rec.cells) > 0
	}
	for _, name := range c.chosenNames {
		if columnsCalled(rec.cells, name) == nil {
			return false
		}
	}
	return true
}

// topRows returns the first row that has a name for every column, and the titles and rows of
// groups above it. Any row below them is data, whatever names it holds.
func (c *chooser) topRows(rows []record) []record {
	width := widestRow(rows).width()
	for i, rec := range rows {
		names := rec.cells[:rec.width()]
		if rec.width() == width && names[0] == "" && c.countFields(names) > 0 {
			names = names[1:] // A data frame gives its index no name.
		}
		if rec.width() == width && areDistinctNames(names) {
			return rows[:i+1]
		}
	}
	return rows
}

// areDistinctNames reports whether no cell is empty or equal to another. In a row of groups, some are.
func areDistinctNames(cells []string) bool {
	sorted := slices.Sorted(slices.Values(cells))
	return sorted[0] != "" && len(slices.Compact(sorted)) == len(cells)
}

// rowWithMostFields returns the first and widest of the rows that name the most fields, and that number.
func (c *chooser) rowWithMostFields(rows []record) (best record, count int) {
	for _, rec := range rows {
		n := c.countFields(rec.cells)
		if cmp.Or(cmp.Compare(n, count), cmp.Compare(rec.width(), best.width())) > 0 {
			best = rec
			count = n
		}
	}
	return best, count
}

// isUnmistakableHeader reports whether rec names every field, or has nothing but the names of fields,
// or names some field and has text at the top of a column of numbers.
func (c *chooser) isUnmistakableHeader(rec record, below []record) bool {
	count := c.countFields(rec.cells)
	if count == 0 {
		return false
	}
	return count >= min(len(c.file.opts.Value.Index.Fields), rec.width()) || headsNumbers(rec, below)
}

// headsNumbers reports whether rec has text in a column where the rows below it have numbers, and nothing else.
func headsNumbers(rec record, below []record) bool {
	for column := range rec.cells {
		hasNumber := func(other record) bool { return isNumber(other.cell(column)) }
		hasText := func(other record) bool { return other.cell(column) != "" && !hasNumber(other) }
		if hasText(rec) && slices.ContainsFunc(below, hasNumber) && !slices.ContainsFunc(below, hasText) {
			return true
		}
	}
	return false
}
