package keyfile

import (
	"regexp"
	"strings"
)

// gperfSections are the parts of a gperf file that concern its keys. A whole file looks like this:
//
//	declarations
//	%%
//	keys
//	%%
//	functions in C
//
// The declarations and the functions may each be left out, together with their %%.
type gperfSections struct {
	declarations string
	keys         string
	firstKeyLine int
}

func (f *file) splitGperf() gperfSections {
	first, rest, hasDivider := cutAtDivider(f.text)
	second, _, hasSecondDivider := cutAtDivider(rest)
	dividerLine := strings.Count(first, "\n") + 1

	if hasSecondDivider || hasDivider && f.keysFollow(first, second, dividerLine) {
		return gperfSections{declarations: first, keys: second, firstKeyLine: dividerLine + 1}
	}
	return gperfSections{keys: first, firstKeyLine: 1}
}

// cutAtDivider returns the lines before and after the first line that starts with %%.
func cutAtDivider(text string) (before, after string, found bool) {
	i := strings.Index("\n"+text, "\n%%")
	if i < 0 {
		return text, "", false
	}
	_, after, _ = strings.Cut(text[i:], "\n")
	return text[:i], after, true
}

// These patterns tell C from keys.
var (
	// cComment matches a comment or a line for the preprocessor.
	cComment = anyOf(
		`(?s)/\*.*?\*/`,
		`(?m)^(#|//.).*$`, // but not // alone, which may be a key
	)

	// cStructBody matches the start of the definition of a struct or a class.
	cStructBody = anyOf(
		`\b(struct|class|union)(\s+[\w:]+(\s+\w+)*)?\s*(:[^{};]*)?\{[^{}]*[;(]`, // struct kw { int n;
		`\b(struct|class)\s+[\w:]+\s*(:[^{};]*)?\{\s*\}\s*;`,                    // struct kw : base {};
	)

	// cTypeName matches a declaration that only names the type of the entries, for gperf -t.
	cTypeName = anyOf(
		`(?m)^[ \t]*(struct|class)[ \t]+[\w:]+[ \t]*;`, // struct kw;
		`\A[\w:]+[ \t]*;\z`,                            // kw_t;
	)

	// cTypeNameOrKey matches what may be the name of a type, but may also be a key.
	cTypeNameOrKey = anyOf(
		`(?m)^[ \t]*(typedef|struct|class|union)[ \t]+\w`, // struct kw
		`\A\w+(::\w+)+\z`, // ns::kw
	)

	// cCode matches a declaration, or a line of a function.
	cCode = anyOf(
		`(?m)^[^,"\n]*\w[ \t*&]+[\w:]+[ \t]*(\(.*\)\s*[{;]|=.*;|;|\[.*\].*[{;])`, // int x = 1;
		`(?m)^[ \t]*[{}][ \t;]*$`,  // a brace alone
		`(?m)^[ \t]+\w.*;[ \t]*$`,  // an indented statement
		`(?m)^\w+\(.*\)[ \t]*[{;]`, // main(void) {
	)
)

// anyOf returns a regular expression that matches any of the patterns.
func anyOf(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile("(?:" + strings.Join(patterns, ")|(?:") + ")")
}

// keysFollow reports whether the keys are below the only %% of a file, and not above it.
func (f *file) keysFollow(above, below string, dividerLine int) bool {
	if strings.HasPrefix(above, "%") || strings.Contains(above, "\n%") {
		return true // Only a declaration starts with %.
	}

	above = withoutCComments(above)
	below = withoutCComments(below)
	switch {
	case above == "" || cStructBody.MatchString(above) || cTypeName.MatchString(above):
		return true
	case below == "" || cCode.MatchString(below):
		return false
	case cTypeNameOrKey.MatchString(above) || cCode.MatchString(above):
		return true
	}

	// Neither side is plainly C.
	f.warnf(dividerLine, "the keys are read from above this line, and the text below it is skipped as C; "+
		"add a second line of %%%%, so that the keys are between the two")
	return false
}

func withoutCComments(text string) string {
	return strings.TrimSpace(cComment.ReplaceAllString(text, ""))
}
