package gopkg

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"io"
	"os/exec"
	"slices"
	"strings"
)

// A condition says which builds include a file. It is true if all its terms are true.
type condition []constraint.Expr

func (c condition) holds(has func(tag string) bool) bool {
	return !slices.ContainsFunc(c, func(term constraint.Expr) bool { return !term.Eval(has) })
}

// expr returns c as one expression, or nil if it has no terms.
func (c condition) expr() (all constraint.Expr) {
	for _, term := range c {
		if all == nil {
			all = term
		} else {
			all = &constraint.AndExpr{X: all, Y: term}
		}
	}
	return all
}

// conditionOf returns what a file's constraint lines, imports and name require.
func conditionOf(file *ast.File, name string) (c condition) {
	var old condition
	for _, group := range file.Comments {
		for _, comment := range group.List {
			term, err := constraint.Parse(comment.Text)
			switch {
			case err != nil || comment.Pos() > file.Package:
			case constraint.IsGoBuild(comment.Text):
				c = append(c, term)
			case group != file.Doc:
				old = append(old, term)
			}
		}
	}
	if c == nil {
		c = old // a //go:build line overrules those of +build
	}
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
		c = append(c, &constraint.TagExpr{Tag: "cgo"})
	}
	return append(c, conditionOfName(name)...)
}

func conditionOfName(name string) (c condition) {
	for _, tag := range nameTags(name) {
		c = append(c, &constraint.TagExpr{Tag: tag})
	}
	return c
}

// NamesSystem reports whether a file's name ends in an operating system or an architecture.
func NamesSystem(name string) bool { return len(nameTags(name)) > 0 }

// NamesPlatform reports whether a file's name ends in both an operating system and an architecture.
func NamesPlatform(name string) bool { return len(nameTags(name)) == 2 }

// nameTags returns the system and architecture in a name such as x_linux_arm.go.
// go/build does not export its list of them, so this finds the tags that make the name match.
func nameTags(name string) []string {
	stem, _, _ := strings.Cut(name, ".")
	parts := strings.Split(strings.TrimSuffix(stem, "_test"), "_")[1:]
	context := build.Context{OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	for n := range min(len(parts), 2) + 1 {
		context.BuildTags = parts[len(parts)-n:]
		if match, _ := context.MatchFile("", name); match {
			break
		}
	}
	return context.BuildTags
}

var (
	unixes  = strings.Fields("aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris")
	systems = slices.Concat(unixes, strings.Fields("js nacl plan9 wasip1 windows zos"))
	// parents holds the systems that also build another's files.
	parents = map[string]string{"android": "linux", "illumos": "solaris", "ios": "darwin"}
)

func systemHas(system, tag string) bool {
	return tag == system || tag == parents[system] || tag == "unix" && slices.Contains(unixes, system)
}

// currentBuild returns the tags that the go command would set in dir, which depend on
// go env -w and GOFLAGS. Without the go command, it uses the environment.
func currentBuild(dir string, tags []string) func(tag string) bool {
	const format = `{{with context}}{{.GOOS}} {{.GOARCH}} {{.Compiler}} {{if .CgoEnabled}}cgo{{end}} ` +
		`{{join .BuildTags " "}} {{join .ToolTags " "}} {{join .ReleaseTags " "}}{{end}}`
	list := exec.Command("go", slices.Concat([]string{"list", "-e", "-f", format}, tagFlags(tags), []string{"unsafe"})...)
	list.Dir = dir
	out, _ := list.Output()
	set := strings.Fields(string(out))
	if c := build.Default; len(set) == 0 {
		if set = slices.Concat([]string{c.GOOS, c.GOARCH, c.Compiler}, tags, c.ToolTags, c.ReleaseTags); c.CgoEnabled {
			set = append(set, "cgo")
		}
	}
	return func(tag string) bool { return systemHas(set[0], tag) || slices.Contains(set, tag) }
}

func tagFlags(tags []string) []string {
	if len(tags) == 0 {
		return nil
	}
	return []string{"-tags=" + strings.Join(tags, ",")}
}

// maxFreeTags limits the search below. A condition with more tags is assumed to be possible.
const maxFreeTags = 12

// possible reports whether some build meets c.
func (c condition) possible() bool {
	arches, free := []string{""}, []string(nil)
	for _, term := range c {
		term.Eval(func(tag string) bool {
			switch {
			case tag == "unix" || tag == "ignore" || slices.Contains(systems, tag) || slices.Contains(arches, tag) || slices.Contains(free, tag):
			case len(nameTags("x_"+tag+".go")) > 0 && !strings.ContainsAny(tag, "._"):
				arches = append(arches, tag)
			default:
				free = append(free, tag)
			}
			return false
		})
	}
	if len(free) > maxFreeTags {
		return true
	}
	for _, system := range systems {
		for _, arch := range arches {
			for chosen := range 1 << len(free) {
				if c.holds(func(tag string) bool {
					i := slices.Index(free, tag)
					return i >= 0 && chosen>>i&1 == 1 || tag == arch || systemHas(system, tag)
				}) {
					return true
				}
			}
		}
	}
	return false
}

// implies reports whether every build that meets c meets term.
func (c condition) implies(term constraint.Expr) bool {
	return !slices.Concat(c, condition{&constraint.NotExpr{X: term}}).possible()
}
