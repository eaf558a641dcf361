package gopkg

import (
	"go/build/constraint"
	"go/token"
	"maps"
	"slices"
)

// This file chooses the //go:build line of a table's file.

// Needs are the package-level names that a table's file refers to.
type Needs struct {
	// Names may be declared differently in each build.
	Names map[string]bool
	// Inlined are constants and types whose meaning is written into the table.
	// They, and the names that they depend on, must be declared as they are in this build.
	Inlined map[string]bool
	// Source is the variable, or the type with its constants, that gave the keys.
	Source string
}

// Constraint returns the build constraint under which the output has all that it needs,
// or "" if it has that in every build.
func (t Target) Constraint(table string, needs Needs) string {
	if len(needs.Names) == 0 && len(needs.Inlined) == 0 && needs.Source == "" {
		return ""
	}

	index := newNameIndex(t)
	tablePerBuild := index.hasTable(table) || index.keysDiffer(needs.Source)
	embedded := index.withDependencies(needs.Inlined)
	names := map[string]bool{needs.Source: true}
	maps.Copy(names, needs.Names)
	maps.Copy(names, embedded)

	var terms condition
	for _, name := range slices.Sorted(maps.Keys(names)) {
		accepted := acceptAny
		if tablePerBuild {
			accepted = acceptThisBuild
		} else if embedded[name] {
			accepted = acceptSameDefinition
		}
		terms = append(terms, index.conditionFor(name, accepted, table)...)
	}

	terms = withoutRepeats(terms).simplified()
	if len(terms) == 0 {
		return ""
	}
	return terms.expr().String()
}

// An acceptance says which declarations will do for a table, when several builds declare a name.
type acceptance int

const (
	acceptAny            acceptance = iota
	acceptSameDefinition            // the constant or type must be defined as it is in this build
	acceptThisBuild                 // only the declaration in this build will do
)

// A nameIndex says which files of a target declare each name, in all builds.
type nameIndex struct {
	target     Target
	files      []*file
	declaredIn map[string][]*file
}

func newNameIndex(t Target) nameIndex {
	index := nameIndex{target: t, declaredIn: map[string][]*file{}}
	for _, f := range t.otherFiles() {
		if IsTest(f.name) && !IsTest(t.Output) {
			continue
		}
		index.files = append(index.files, f)
		for name := range f.contents().byName {
			index.declaredIn[name] = append(index.declaredIn[name], f)
		}
	}
	return index
}

// hasTable reports whether another file has a table of this name, so that each system has its own.
func (x nameIndex) hasTable(table string) bool {
	return slices.ContainsFunc(x.files, func(f *file) bool { return f.table == table })
}

// keysDiffer reports whether the source has other keys in another build. That build may have a
// variable of its own, or more constants of the type.
func (x nameIndex) keysDiffer(source string) bool {
	if files := x.declaredIn[source]; len(files) > 1 {
		decl, _ := files[0].lookup(source)
		isVariable := decl.definition == ""
		if isVariable {
			return true
		}
	}

	for name, files := range x.declaredIn {
		decl, _ := files[0].lookup(name)
		mayBeKey := decl.kind == token.CONST && decl.outline.mentions[source]
		if mayBeKey && !slices.ContainsFunc(files, x.target.builds) {
			return true
		}
	}
	return false
}

// withDependencies returns names, and every name that the definitions of its constants and types
// mention, directly or not.
func (x nameIndex) withDependencies(names map[string]bool) map[string]bool {
	all := map[string]bool{}
	queue := slices.Collect(maps.Keys(names))
	for len(queue) > 0 {
		name := queue[0]
		queue = queue[1:]
		if all[name] {
			continue
		}
		all[name] = true

		for _, f := range x.declaredIn[name] {
			if decl, _ := f.lookup(name); decl.definition != "" {
				queue = slices.AppendSeq(queue, maps.Keys(decl.outline.mentions))
			}
		}
	}
	return all
}

// conditionFor returns the condition under which a build has an acceptable declaration of name.
func (x nameIndex) conditionFor(name string, accepted acceptance, table string) condition {
	files := x.declaredIn[name]
	i := slices.IndexFunc(files, x.target.builds)
	if i < 0 || len(files) == 1 {
		return anyOf(files)
	}
	if accepted == acceptThisBuild {
		return files[i].condition
	}

	acceptable := files
	if accepted == acceptSameDefinition {
		acceptable = withSameDefinition(files, name, files[i])
	}
	// If a file of every build needs the name, then every build that compiles declares it.
	if len(acceptable) == len(files) && x.neededInEveryBuild(name, table) {
		return nil
	}
	return anyOf(acceptable)
}

// withSameDefinition returns the files that define name as the model does.
func withSameDefinition(files []*file, name string, model *file) []*file {
	want, _ := model.lookup(name)
	var same []*file
	for _, f := range files {
		if decl, _ := f.lookup(name); decl.definition == want.definition {
			same = append(same, f)
		}
	}
	return same
}

// neededInEveryBuild reports whether a file without constraints mentions the name or the table.
func (x nameIndex) neededInEveryBuild(name, table string) bool {
	for _, f := range x.files {
		mentions := f.contents().mentions
		if f.condition == nil && (mentions[name] || mentions[table]) {
			return true
		}
	}
	return false
}

// anyOf returns the condition under which at least one of the files is built.
// With no files, it returns nil.
func anyOf(files []*file) condition {
	isAlwaysBuilt := func(f *file) bool { return f.condition == nil }
	if len(files) == 0 || slices.ContainsFunc(files, isAlwaysBuilt) {
		return nil
	}
	if len(files) == 1 {
		return files[0].condition
	}

	either := files[0].condition.expr()
	for _, f := range files[1:] {
		either = &constraint.OrExpr{X: either, Y: f.condition.expr()}
	}
	return condition{either}
}

// withoutRepeats keeps the first of the terms that are written alike.
func withoutRepeats(terms condition) condition {
	var distinct condition
	seen := map[string]bool{}
	for _, term := range terms {
		if text := term.String(); !seen[text] {
			seen[text] = true
			distinct = append(distinct, term)
		}
	}
	return distinct
}
