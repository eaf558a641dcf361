package diag

import (
	"errors"
	"fmt"
	"slices"
)

// MaxErrors is how many errors one run reports.
const MaxErrors = 10

// A Log holds the errors and warnings of a run. The zero Log is ready to use.
type Log struct {
	errors   []*Error
	warnings []string
	warned   map[warningKind]bool
}

// A warningKind identifies warnings that are so alike that only the first is shown.
type warningKind struct {
	subject string
	format  string
}

// Errorf records an error that need not stop the search for others.
func (l *Log) Errorf(pos Pos, format string, args ...any) {
	if l.Full() {
		return
	}
	l.errors = append(l.errors, &Error{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Full reports whether there are more errors than will be shown.
func (l *Log) Full() bool { return len(l.errors) > MaxErrors }

// Err returns the errors in the order of their positions, or nil if there are none.
func (l *Log) Err() error {
	slices.SortStableFunc(l.errors, func(a, b *Error) int { return a.Pos.Compare(b.Pos) })

	var errs []error
	for _, e := range l.errors {
		errs = append(errs, e)
	}
	if l.Full() {
		errs[MaxErrors] = errors.New("too many errors; fix these to see the rest")
	}
	return errors.Join(errs...)
}

// With returns the errors of l followed by err, or nil if there are none.
func (l *Log) With(err error) error { return errors.Join(l.Err(), err) }

// Warnf records a warning, unless an earlier warning had the same format.
func (l *Log) Warnf(pos Pos, format string, args ...any) {
	l.WarnOf("", pos, format, args...)
}

// WarnOf is like [Log.Warnf], but records the warning once for each subject.
func (l *Log) WarnOf(subject string, pos Pos, format string, args ...any) {
	kind := warningKind{subject: subject, format: format}
	if l.warned[kind] {
		return
	}
	if l.warned == nil {
		l.warned = map[warningKind]bool{}
	}
	l.warned[kind] = true

	message := fmt.Sprintf(format, args...)
	l.warnings = append(l.warnings, pos.String()+": warning: "+message)
}

// Warnings returns the warnings in the order in which they were recorded.
func (l *Log) Warnings() []string { return l.warnings }

// Merge records the errors and warnings of other.
func (l *Log) Merge(other *Log) {
	for _, e := range other.errors {
		l.Errorf(e.Pos, "%s", e.Message)
	}
	l.warnings = append(l.warnings, other.warnings...)
}
