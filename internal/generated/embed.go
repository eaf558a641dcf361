package generated

import (
	"io/fs"
	"strings"
	"unicode"
)

// DataFileStart starts each file that a table embeds. Its NUL byte makes git treat the file as binary.
const DataFileStart = "\x00fksgen's data.\x00"

// CanEmbed reports whether the go command can embed a file with the given path, which has slashes.
func CanEmbed(path string) bool {
	isForbidden := func(c rune) bool {
		isAlphanumeric := unicode.IsLetter(c) || '0' <= c && c <= '9'
		return !isAlphanumeric && !strings.ContainsRune("/!#$%&()+,-.=@[]^_{}~ ", c)
	}
	return fs.ValidPath(path) && !strings.HasSuffix(path, ".") && !strings.ContainsFunc(path, isForbidden)
}
