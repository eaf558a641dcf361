package gopkg

import (
	"go/build/constraint"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
)

// Needs are the package-level names that a table's file refers to.
type Needs struct {
	Names map[string]bool // any declaration of these is acceptable
	// Embedded are constants and types whose meaning is written into the table.
	// They, and the names that they depend on, must be declared as they are in this build.
	Embedded map[string]bool
	// Source is the variable, or the type with its constants, that gave the keys.
	Source string
}

// members returns the other files that are, in some build, in one package with the output.
func (t Target) members(tests bool) []*file {
	return slices.DeleteFunc(slices.Clone(t.all), func(f *file) bool {
		name := filepath.Base(f.path)
		return f.pkg != t.Package || name == t.Output || name == t.TestOutput || IsTest(name) && !tests || !f.condition.possible()
	})
}

// Constraint returns the build constraint under which the output has all that it needs,
// or "" if it always has.
func (t Target) Constraint(table string, needs Needs) string {
	if len(needs.Names)+len(needs.Embedded) == 0 && needs.Source == "" {
		return ""
	}
	files := t.members(IsTest(t.Output))
	declaredIn := map[string][]*file{}
	for _, f := range files {
		for name := range f.contents().declared {
			declaredIn[name] = append(declaredIn[name], f)
		}
	}
	// If another file has a table of this name, then each system has its own table.
	own := slices.ContainsFunc(files, func(f *file) bool { return f.table == table }) || t.differs(needs.Source, declaredIn)
	names, baked := maps.Clone(needs.Names), closure(needs.Embedded, declaredIn)
	if names == nil {
		names = map[string]bool{}
	}
	maps.Copy(names, baked)
	names[needs.Source] = true

	var terms condition
	seen := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		places := declaredIn[name]
		if i := slices.IndexFunc(places, t.builds); i >= 0 && len(places) > 1 {
			here, text := places[i], places[i].contents().declared[name].text
			places = slices.DeleteFunc(slices.Clone(places), func(f *file) bool {
				return f != here && (own || baked[name] && f.contents().declared[name].text != text)
			})
			// If a file in every build uses the name, then every build that compiles declares it.
			if len(places) == len(declaredIn[name]) && usedEverywhere(files, name, table) {
				continue
			}
		}
		for _, term := range anyOf(places) {
			if !seen[term.String()] {
				seen[term.String()], terms = true, append(terms, term)
			}
		}
	}
	return simplify(terms)
}

// differs reports whether another build has other keys in the source than this one:
// a variable of its own, or more constants of the type.
func (t Target) differs(source string, declaredIn map[string][]*file) bool {
	if len(declaredIn[source]) > 1 && declaredIn[source][0].contents().declared[source].text == "" {
		return true
	}
	for name, places := range declaredIn {
		if d := places[0].contents().declared[name]; d.kind == token.CONST && d.mentions[source] && !slices.ContainsFunc(places, t.builds) {
			return true
		}
	}
	return false
}

// closure adds to names the constants and types that they are declared with.
func closure(names map[string]bool, declaredIn map[string][]*file) map[string]bool {
	all, todo := map[string]bool{}, slices.Collect(maps.Keys(names))
	for len(todo) > 0 {
		name := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !all[name] {
			all[name] = true
			for _, f := range declaredIn[name] {
				if d := f.contents().declared[name]; d.text != "" {
					todo = slices.AppendSeq(todo, maps.Keys(d.mentions))
				}
			}
		}
	}
	return all
}

func usedEverywhere(files []*file, name, table string) bool {
	return slices.ContainsFunc(files, func(f *file) bool { return f.condition == nil && (f.contents().uses[name] || f.contents().uses[table]) })
}

// anyOf returns the condition under which one of the files is built.
func anyOf(files []*file) condition {
	if len(files) == 1 {
		return files[0].condition
	}
	var some constraint.Expr
	for _, f := range files {
		switch all := f.condition.expr(); {
		case all == nil:
			return nil
		case some == nil:
			some = all
		default:
			some = &constraint.OrExpr{X: some, Y: all}
		}
	}
	if some == nil {
		return nil
	}
	return condition{some}
}

// simplify drops the terms that the others imply.
func simplify(terms condition) string {
	for i := len(terms) - 1; i >= 0; i-- {
		if rest := slices.Concat(terms[:i], terms[i+1:]); rest.implies(terms[i]) {
			terms = rest
		}
	}
	if len(terms) == 0 {
		return ""
	}
	return terms.expr().String()
}
