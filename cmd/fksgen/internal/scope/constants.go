package scope

import "go/constant"

// A Constant is the result of evaluating an expression that should be constant.
type Constant struct {
	Error  string         // the type checker's first message, or ""
	Value  constant.Value // nil if the expression is not constant
	Varies bool           // the value depends on the system, as that of math.MaxInt does
	Names  []string       // the package's own declarations that the expression names
}

// Evaluate loads the package, and returns the result for each expression of a list.
func (s *Scope) Evaluate(list List) ([]Constant, error) {
	checked, lists, err := s.checkInPackage([]List{list})
	if err != nil {
		return nil, err
	}

	constants := make([]Constant, len(list.Exprs))
	for i, element := range lists[0].elements {
		constants[i] = Constant{
			Error:  lists[0].errors[i],
			Value:  checked.Info.Types[element].Value,
			Varies: s.pkg.Varies(element, checked),
			Names:  declaredNames(element, checked.Info),
		}
	}
	return constants, nil
}
