package gopkg

import (
	"go/ast"
	"go/build/constraint"
	"slices"
)

// A condition says which builds include a file. It is true if all its terms are true,
// so a nil condition is true in every build.
type condition []constraint.Expr

// conditionOf returns what a file's constraint lines, imports and name require.
func conditionOf(file *ast.File, name string) condition {
	c := constraintLines(file)
	importsC := func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }
	if slices.ContainsFunc(file.Imports, importsC) {
		c = append(c, &constraint.TagExpr{Tag: "cgo"})
	}
	for _, tag := range nameTags(name) {
		c = append(c, &constraint.TagExpr{Tag: tag})
	}
	return c
}

// constraintLines returns a file's //go:build lines, or if it has none, its older +build lines.
func constraintLines(file *ast.File) condition {
	var goBuild, plusBuild condition
	for _, group := range file.Comments {
		for _, comment := range group.List {
			term, err := constraint.Parse(comment.Text)
			if err != nil || comment.Pos() > file.Package {
				continue
			}
			if constraint.IsGoBuild(comment.Text) {
				goBuild = append(goBuild, term)
			} else if group != file.Doc {
				plusBuild = append(plusBuild, term)
			}
		}
	}

	if goBuild != nil {
		return goBuild
	}
	return plusBuild
}

// holds reports whether a build meets c.
func (c condition) holds(build tagSet) bool {
	for _, term := range c {
		if !term.Eval(build) {
			return false
		}
	}
	return true
}

// expr returns c as one expression, or nil if c has no terms.
func (c condition) expr() constraint.Expr {
	if len(c) == 0 {
		return nil
	}
	all := c[0]
	for _, term := range c[1:] {
		all = &constraint.AndExpr{X: all, Y: term}
	}
	return all
}

// tags returns the tags that c mentions, each once.
func (c condition) tags() []string {
	var tags []string
	for _, term := range c {
		// Eval asks about every tag, whatever the answers are.
		term.Eval(func(tag string) bool {
			if !slices.Contains(tags, tag) {
				tags = append(tags, tag)
			}
			return false
		})
	}
	return tags
}

// maxFreeTags limits the search for a build. A condition with more free tags is taken as possible.
const maxFreeTags = 12

// possible reports whether some build meets c. A build has one operating system, one architecture,
// and any choice of the remaining tags, which are free. No build has the tag "ignore".
func (c condition) possible() bool {
	arches := []string{""} // "" stands for the architectures that c does not mention
	var free []string
	for _, tag := range c.tags() {
		if tag == ignoreTag || tag == "unix" || slices.Contains(systems, tag) {
			continue
		}
		if isArchitecture(tag) {
			arches = append(arches, tag)
		} else {
			free = append(free, tag)
		}
	}
	if len(free) > maxFreeTags {
		return true
	}

	for _, system := range systems {
		for _, arch := range arches {
			if c.possibleOn(system, arch, free) {
				return true
			}
		}
	}
	return false
}

// possibleOn reports whether some choice of the free tags meets c on a platform.
func (c condition) possibleOn(system, arch string, free []string) bool {
	// Bit i of choice says whether the build has free[i].
	for choice := range 1 << len(free) {
		build := func(tag string) bool {
			if i := slices.Index(free, tag); i >= 0 {
				return choice&(1<<i) != 0
			}
			return tag == arch || systemHasTag(system, tag)
		}
		if c.holds(build) {
			return true
		}
	}
	return false
}

// implies reports whether every build that meets c also meets term.
func (c condition) implies(term constraint.Expr) bool {
	counterexample := slices.Concat(c, condition{&constraint.NotExpr{X: term}})
	return !counterexample.possible()
}

// simplified returns c without the terms that the other terms imply.
func (c condition) simplified() condition {
	for i := len(c) - 1; i >= 0; i-- {
		others := slices.Concat(c[:i], c[i+1:])
		if others.implies(c[i]) {
			c = others
		}
	}
	return c
}
