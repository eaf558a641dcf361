package keyfile

import (
	"regexp"
	"strings"
)

// gperfSections returns the text of the first two sections, and the line of the second.
func (r *reader) gperfSections(text string) (declarations, keys string, line int) {
	cut := func(text string) (before, after string, found bool) {
		i := strings.Index("\n"+text, "\n%%")
		if i < 0 {
			return text, "", false
		}
		_, after, _ = strings.Cut(text[i:], "\n")
		return text[:i], after, true
	}
	head, rest, one := cut(text)
	keys, _, two := cut(rest)
	if !one || !two && !r.keysFollow(head, rest) {
		return "", head, 1
	}
	return head, keys, strings.Count(head, "\n") + 2
}

var (
	cComment = regexp.MustCompile(`(?s)/\*.*?\*/|(?m)^(#|//[^\n]).*?$`)
	// cBody matches the start of a struct or a class, with any base that it has.
	cBody = regexp.MustCompile(`\b(struct|class|union)(\s+[\w:]+(\s+\w+)*)?\s*(:[^{};]*)?\{[^{}]*[;(]|\b(struct|class)\s+[\w:]+\s*(:[^{};]*)?\{\s*\}\s*;`)
	// cName matches the name of a type. gperf has to be told of one with -t.
	cName = regexp.MustCompile(`(?m)^[ \t]*(struct|class)[ \t]+[\w:]+[ \t]*;|\A[\w:]+[ \t]*;\z`)
	// cLoneName matches what may be a type's name or a key.
	cLoneName = regexp.MustCompile(`(?m)^[ \t]*(typedef|struct|class|union)[ \t]+\w|\A\w+(::\w+)+\z`)
	// cCode matches a line of a function, or a declaration.
	cCode = regexp.MustCompile(`(?m)^[^,"\n]*\w[ \t*&]+[\w:]+[ \t]*(\(.*\)\s*[{;]|=.*;|;|\[.*\].*[{;])|^[ \t]*[{}][ \t;]*$|^[ \t]+\w.*;[ \t]*$|^\w+\(.*\)[ \t]*[{;]`)
)

// keysFollow reports whether a single %% comes before the keys, and not after them.
func (r *reader) keysFollow(head, tail string) bool {
	above, below := strings.TrimSpace(cComment.ReplaceAllString(head, "")), strings.TrimSpace(cComment.ReplaceAllString(tail, ""))
	switch {
	case above == "" || strings.Contains("\n"+head, "\n%") || cBody.MatchString(above) || cName.MatchString(above):
		return true
	case below == "" || cCode.MatchString(below):
		return false
	case cLoneName.MatchString(above), cCode.MatchString(above):
		return true
	}
	// Neither side is plainly C.
	r.log.Warnf(r.at(strings.Count(head, "\n")+1), "the keys are read from above this line, and the text below it is skipped as C; "+
		"add a second line of %%%%, so that the keys are between the two")
	return false
}
