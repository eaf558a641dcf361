package gopkg

import (
	"go/build"
	"io"
	"os/exec"
	"slices"
	"strings"
)

// A tagSet describes a build. It reports whether the build has a tag.
type tagSet func(tag string) bool

var (
	unixSystems  = strings.Fields("aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris")
	otherSystems = strings.Fields("js nacl plan9 wasip1 windows zos")
	systems      = slices.Concat(unixSystems, otherSystems)

	// parentSystem maps an operating system to another system whose files it also builds.
	parentSystem = map[string]string{"android": "linux", "illumos": "solaris", "ios": "darwin"}
)

// systemHasTag reports whether every build for an operating system has a tag.
func systemHasTag(system, tag string) bool {
	if tag == "unix" {
		return slices.Contains(unixSystems, system)
	}
	return tag == system || tag == parentSystem[system]
}

// isArchitecture reports whether a tag that is not an operating system is an architecture.
func isArchitecture(tag string) bool {
	return !strings.ContainsAny(tag, "._") && HasSystemSuffix("x_"+tag+".go")
}

// currentTags returns the tags that the go command would set in dir, which depend on
// go env -w and GOFLAGS. Without the go command, it uses the environment.
func currentTags(dir string, userTags []string) tagSet {
	tags := tagsOfGoCommand(dir, userTags)
	if len(tags) == 0 {
		tags = tagsOfEnvironment(userTags)
	}
	system := tags[0]
	return func(tag string) bool { return systemHasTag(system, tag) || slices.Contains(tags, tag) }
}

// tagsOfGoCommand returns the go command's tags, starting with GOOS. It returns none if that fails.
func tagsOfGoCommand(dir string, userTags []string) []string {
	const format = `{{with context}}{{.GOOS}} {{.GOARCH}} {{.Compiler}} {{if .CgoEnabled}}cgo{{end}} ` +
		`{{join .BuildTags " "}} {{join .ToolTags " "}} {{join .ReleaseTags " "}}{{end}}`
	args := []string{"list", "-e", "-f", format}
	args = append(args, tagFlags(userTags)...)
	args = append(args, "unsafe")

	list := exec.Command("go", args...)
	list.Dir = dir
	out, _ := list.Output()
	return strings.Fields(string(out))
}

// tagsOfEnvironment returns the tags that go/build finds in the environment, starting with GOOS.
func tagsOfEnvironment(userTags []string) []string {
	context := build.Default
	platform := []string{context.GOOS, context.GOARCH, context.Compiler}
	tags := slices.Concat(platform, userTags, context.ToolTags, context.ReleaseTags)
	if context.CgoEnabled {
		tags = append(tags, "cgo")
	}
	return tags
}

// HasSystemSuffix reports whether a file's name ends in an operating system or an architecture.
func HasSystemSuffix(name string) bool {
	return len(nameTags(name)) > 0
}

// HasPlatformSuffix reports whether a file's name ends in both an operating system and an architecture.
func HasPlatformSuffix(name string) bool {
	return len(nameTags(name)) == 2
}

// nameTags returns the operating system and the architecture in a name such as x_linux_arm.go.
// Package go/build does not export its lists of them, so nameTags tries the last words of the
// name as tags until go/build accepts the file.
func nameTags(name string) []string {
	stem, _, _ := strings.Cut(name, ".")
	stem = strings.TrimSuffix(stem, "_test")
	words := strings.Split(stem, "_")[1:]

	context := build.Context{
		OpenFile: func(string) (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader("package p")), nil
		},
	}
	maxTags := min(len(words), 2)
	for n := 0; n <= maxTags; n++ {
		context.BuildTags = words[len(words)-n:]
		if match, _ := context.MatchFile("", name); match {
			break
		}
	}
	return context.BuildTags
}
