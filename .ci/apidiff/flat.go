package main

import (
	"go/token"
	"go/types"
	"strings"
)

// exportMark makes an exported name of one like "analysis.Finding".
const exportMark = "Exported·"

// flat is a module as one package. Its types are unexported there, and each public name is an alias for one, so apidiff
// pairs them by where they are used, and compares their fields and methods wherever they are declared.
type flat struct {
	module string
	pkg    *types.Package
	copies map[*types.Named]*types.Named
}

func newFlat(module string) *flat {
	return &flat{module: module, pkg: types.NewPackage(module, "flat"), copies: map[*types.Named]*types.Named{}}
}

func (f *flat) owns(o types.Object) bool {
	return o.Pkg() != nil && strings.HasPrefix(o.Pkg().Path()+"/", f.module+"/")
}

func (f *flat) name(o types.Object) string {
	return strings.TrimPrefix(o.Pkg().Path(), f.module+"/") + "." + o.Name()
}

func (f *flat) add(public *types.Package) {
	for _, name := range public.Scope().Names() {
		if o := public.Scope().Lookup(name); o.Exported() {
			f.pkg.Scope().Insert(f.object(o))
		}
	}
}

func (f *flat) object(o types.Object) types.Object {
	name, t := exportMark+f.name(o), f.copy(o.Type())
	switch o := o.(type) {
	case *types.Const:
		return types.NewConst(token.NoPos, f.pkg, name, t, o.Val())
	case *types.Func:
		return types.NewFunc(token.NoPos, f.pkg, name, t.(*types.Signature))
	case *types.TypeName:
		return types.NewTypeName(token.NoPos, f.pkg, name, t)
	default:
		return types.NewVar(token.NoPos, f.pkg, name, t)
	}
}

func (f *flat) copy(t types.Type) types.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return f.named(t)
	case *types.Pointer:
		return types.NewPointer(f.copy(t.Elem()))
	case *types.Slice:
		return types.NewSlice(f.copy(t.Elem()))
	case *types.Array:
		return types.NewArray(f.copy(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(f.copy(t.Key()), f.copy(t.Elem()))
	case *types.Chan:
		return types.NewChan(t.Dir(), f.copy(t.Elem()))
	case *types.Struct:
		return f.structure(t)
	case *types.Signature:
		return f.signature(nil, t)
	case *types.Interface:
		var methods []*types.Func
		for m := range t.Methods() {
			methods = append(methods, types.NewFunc(token.NoPos, f.pkg, m.Name(), f.signature(nil, m.Signature())))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	default:
		return t
	}
}

func (f *flat) named(t *types.Named) types.Type {
	if t.TypeArgs().Len() > 0 {
		var args []types.Type
		for arg := range t.TypeArgs().Types() {
			args = append(args, f.copy(arg))
		}
		// Without validation there is no error.
		instance, _ := types.Instantiate(nil, t.Origin(), args, false)
		return instance
	}
	if !f.owns(t.Obj()) {
		return t
	}
	if f.copies[t] != nil {
		return f.copies[t]
	}
	named := types.NewNamed(types.NewTypeName(token.NoPos, f.pkg, f.name(t.Obj()), nil), nil, nil)
	f.copies[t] = named
	named.SetUnderlying(f.copy(t.Underlying()))
	for m := range t.Methods() {
		if !m.Exported() {
			continue
		}
		var receiver types.Type = named
		if _, isPointer := m.Signature().Recv().Type().(*types.Pointer); isPointer {
			receiver = types.NewPointer(named)
		}
		signature := f.signature(types.NewParam(token.NoPos, f.pkg, "", receiver), m.Signature())
		named.AddMethod(types.NewFunc(token.NoPos, f.pkg, m.Name(), signature))
	}
	return named
}

func (f *flat) structure(s *types.Struct) *types.Struct {
	var fields []*types.Var
	for field := range s.Fields() {
		fields = append(fields, types.NewField(token.NoPos, f.pkg, field.Name(), f.copy(field.Type()), field.Embedded()))
	}
	return types.NewStruct(fields, nil)
}

// signature leaves that of a generic function as it is, since a type parameter can belong to only one.
func (f *flat) signature(receiver *types.Var, s *types.Signature) *types.Signature {
	if s.TypeParams().Len() > 0 {
		return s
	}
	return types.NewSignatureType(receiver, nil, nil, f.tuple(s.Params()), f.tuple(s.Results()), s.Variadic())
}

func (f *flat) tuple(t *types.Tuple) *types.Tuple {
	var vars []*types.Var
	for v := range t.Variables() {
		vars = append(vars, types.NewParam(token.NoPos, f.pkg, "", f.copy(v.Type())))
	}
	return types.NewTuple(vars...)
}
