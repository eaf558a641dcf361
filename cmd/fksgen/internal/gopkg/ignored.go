package gopkg

import (
	"cmp"
	"go/ast"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
)

// This file reads a variable from a file with the constraint //go:build ignore. No build includes
// such a file, so a large literal in it costs the compiler nothing.

const ignoreTag = "ignore"

// isIgnored reports whether the tag "ignore" keeps a file out of every build.
func (f *file) isIgnored() bool {
	return slices.Contains(f.condition.tags(), ignoreTag) && !f.condition.possible()
}

// FindIgnored finds a name that only an ignored file declares. It returns a copy of d whose
// package is loaded together with that file, and without any other that is ignored.
func (d Directory) FindIgnored(name string) (Directory, Location, bool) {
	if !slices.ContainsFunc(d.files, (*file).isIgnored) {
		return Directory{}, Location{}, false
	}
	if _, isBuilt := d.find(name, func(f *file) bool { return !f.isIgnored() }); isBuilt {
		return Directory{}, Location{}, false
	}
	location, ok := d.find(name, (*file).isIgnored)
	if !ok {
		return Directory{}, Location{}, false
	}

	tags := slices.DeleteFunc(slices.Clone(d.Tags), func(tag string) bool { return tag == ignoreTag })
	d = d.withTags(tags)

	// An ignored file is often in package main, whatever the package around it is.
	d.ignored = filepath.Base(location.Pos.File)
	if pkg := d.PackageName(d.ignored); pkg != "" {
		location.Package = pkg
	}
	return d, location, true
}

// addIgnored adds the target's ignored file to p, if it has one. The file comes last, so that
// a name which the package declares too has the package's meaning.
func (p *Package) addIgnored() error {
	if p.target.ignored == "" {
		return nil
	}
	c := p.target.fileNamed(p.target.ignored).contents()
	if err := p.addFile(c); err != nil {
		return err
	}
	c.syntax.Name.Name = p.target.Package
	p.ignored = c
	return nil
}

// CheckIgnored returns an error if a variable in the ignored file would change its meaning as part of the package.
func (p *Package) CheckIgnored(variable string) error {
	if p.ignored == nil {
		return nil
	}
	f := p.target.fileNamed(p.target.ignored)
	mentions := p.ignored.namesNeededBy(variable)

	for _, imp := range f.imports {
		name := cmp.Or(imp.name, p.target.Package)
		if imp.path == p.path && slices.Contains(mentions, name) {
			return f.pos(imp.line).Errorf("this file is read as part of package %s, so %s cannot use an import of "+
				"that package; write its names without the qualifier %s", p.target.Package, variable, name)
		}
	}

	for _, name := range mentions {
		own, ok := p.ignored.byName[name]
		if ok && p.declaresOtherwise(name, own) {
			return f.pos(own.line).Errorf("%s needs %s, which the package declares too, but in another way; "+
				"remove this declaration, or rename it", variable, name)
		}
	}
	return nil
}

// namesNeededBy returns the names that a declaration mentions, directly or through other declarations of the file.
func (c *contents) namesNeededBy(name string) []string {
	names := []string{name}
	isListed := map[string]bool{name: true}
	for i := 0; i < len(names); i++ {
		decl, ok := c.byName[names[i]]
		if !ok {
			continue
		}
		for _, mentioned := range slices.Sorted(maps.Keys(decl.outline.mentions)) {
			if !isListed[mentioned] {
				isListed[mentioned] = true
				names = append(names, mentioned)
			}
		}
	}
	return names[1:]
}

// declaresOtherwise reports whether a file that is built declares name, and not as the same constant or type as own.
func (p *Package) declaresOtherwise(name string, own declaration) bool {
	return slices.ContainsFunc(p.files, func(c *contents) bool {
		other, ok := c.byName[name]
		return ok && c != p.ignored && (own.definition == "" || other.definition != own.definition)
	})
}

// HasIgnored reports whether p has been loaded with an ignored file.
func (p *Package) HasIgnored() bool {
	return p.ignored != nil
}

// DropIgnored removes the ignored file, so that later checks see the package as the compiler will.
func (p *Package) DropIgnored() {
	p.files = slices.DeleteFunc(p.files, func(c *contents) bool { return c == p.ignored })
	p.declarations = Checked{}
	p.ignored = nil
}

// IgnoredNameIn returns the first name in node that stands for a declaration of the ignored file, or "".
func (p *Package) IgnoredNameIn(node ast.Node, info *types.Info) string {
	if p.ignored == nil {
		return ""
	}
	file := p.ignored.syntax
	for inner := range ast.Preorder(node) {
		id, ok := inner.(*ast.Ident)
		if !ok || DeclaredName(info.Uses[id]) == "" {
			continue
		}
		if pos := info.Uses[id].Pos(); file.FileStart <= pos && pos < file.FileEnd {
			return id.Name
		}
	}
	return ""
}

// IsOnlyInIgnored reports whether the ignored file declares a name, and no other file of this build does.
func (p *Package) IsOnlyInIgnored(name string) bool {
	isInOther := func(c *contents) bool { return c != p.ignored && c.declares(name) }
	return p.ignored != nil && p.ignored.declares(name) && !slices.ContainsFunc(p.files, isInOther)
}
