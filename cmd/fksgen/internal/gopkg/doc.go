// Package gopkg reads the user's Go package and answers questions about it.
//
// There are three levels, and each costs more than the one before:
//
//   - A [Directory] knows which names the Go files of every build declare. It only parses the
//     files, and so it works without the go command. Start at [Open].
//   - A [Target] is the package in a directory that a table is written into. It says which build
//     constraint the table needs, and whether the table would clash with the package.
//   - A [Package] is a target that has been loaded with go/packages, for one build, and can be
//     type-checked. Start at [Load].
//
// "This build" is the one that the go command would make now, given GOOS, GOARCH and the tags.
//
// To save time, function bodies and the elements of literals are hidden from the type checker
// until a question needs them, and then they are revealed. See outline.go.
package gopkg
