package keyfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// formats lists every input format, in the order that messages suggest them.
// To add a format, write its parser in a new file, list it here, and name it in the help text in cli/flags.go.
var formats = []format{
	{
		name:  "lines",
		parse: parseLines,
		flags: []flag{commentFlag},
	},
	{
		name:   "csv",
		parse:  parseCSV,
		flags:  []flag{commentFlag, headerFlag, keyColumnFlag, valueColumnFlag},
		tagKey: "csv",
	},
	{
		name:   "tsv",
		parse:  parseTSV,
		flags:  []flag{commentFlag, headerFlag, keyColumnFlag, valueColumnFlag},
		tagKey: "csv",
	},
	{
		name:         "json",
		parse:        parseJSON,
		flags:        []flag{jsonPathFlag, keyColumnFlag, valueColumnFlag},
		tagKey:       "json",
		literalNames: true,
	},
	{
		name:  "gperf",
		parse: parseGperf,
		flags: []flag{valueColumnFlag},
	},
}

// A format is a way to write keys and values in a file.
type format struct {
	// name is the argument of -format, and also the extension of files in this format.
	name string

	// parse returns the rows of a file, which it collects in a rowList.
	// It logs an error in a single row, and returns an error if it cannot go on.
	parse func(*file) (row.Set, error)

	// flags are the flags that apply to this format. Options.Check rejects the others.
	flags []flag

	// tagKey is the key of the struct tags that name columns, if the format has columns.
	tagKey string

	// literalNames says that the names of columns are data, and not a header that someone typed.
	// A name then fills a field only as it is written, and "1" is a name before it is a number.
	literalNames bool
}

// A flag is a command-line flag that applies to only some formats.
type flag int

const (
	commentFlag flag = iota
	headerFlag
	jsonPathFlag
	keyColumnFlag
	valueColumnFlag
)

func (f format) accepts(flag flag) bool {
	return slices.Contains(f.flags, flag)
}

func findFormat(name string) (format, error) {
	var names []string
	for _, f := range formats {
		if f.name == name {
			return f, nil
		}
		names = append(names, f.name)
	}

	slices.Sort(names)
	return format{}, fmt.Errorf("unknown -format %q; choose from %s", name, strings.Join(names, ", "))
}

// listFormats names the formats that accept a flag, as in "csv, tsv or json".
// At least two formats must accept it.
func listFormats(flag flag, conjunction string) string {
	var names []string
	for _, f := range formats {
		if f.accepts(flag) {
			names = append(names, f.name)
		}
	}

	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
}

// FormatOf returns the format that a file's extension stands for.
func FormatOf(path string) string {
	extension := strings.TrimPrefix(filepath.Ext(path), ".")
	f, err := findFormat(strings.ToLower(extension))
	if err != nil {
		return "lines"
	}
	return f.name
}

// TagKey returns the key of the struct tags that name the columns of a format, such as "json".
// It returns "" for a format whose columns have no names.
func TagKey(format string) string {
	f, err := findFormat(format)
	if err != nil {
		return ""
	}
	return f.tagKey
}
