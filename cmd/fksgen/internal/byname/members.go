package byname

import "go/types"

// InOrder returns fields for cells that fill vars by their order, and not by their names.
func InOrder(vars []*types.Var) []Field {
	var fields []Field
	for _, v := range vars {
		fields = append(fields, Field{Var: v})
	}
	return fields
}

// A Member is a field as a struct literal names it. A literal cannot name a
// promoted field, so it names the embedded struct, which has members of its own.
type Member struct {
	Var      *types.Var
	Index    int      // in the list of fields, unless this is an embedded struct
	Promoted []Member // nil unless this is an embedded struct
}

// Members groups fields by the embedded structs that hold them.
// The fields must be in the order of their declarations.
func Members(fields []Field) []Member {
	var members []Member
	for i, field := range fields {
		members = addMember(members, field.Embedded, Member{Var: field.Var, Index: i})
	}
	return members
}

// addMember appends a member to the struct that the embedded fields in path lead to.
func addMember(members []Member, path []*types.Var, member Member) []Member {
	if len(path) == 0 {
		return append(members, member)
	}
	if len(members) == 0 || members[len(members)-1].Var != path[0] {
		members = append(members, Member{Var: path[0]})
	}
	last := &members[len(members)-1]
	last.Promoted = addMember(last.Promoted, path[1:], member)
	return members
}
