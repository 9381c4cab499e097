package analysis

import (
	"strings"

	"github.com/slipbrake/slipbrake/internal/setting"
)

// This file holds single values to their description, from which the forms and the manual are drawn too.

var (
	description  = setting.Campaign(nil, nil, nil)
	mostRho      = description.At("load", "0", "rho").Range[1]
	mostVehicles = int(description.At("vehicle", "vehicles").Range[1])
)

func (k *checker) described(key string) setting.Key {
	return description.At(strings.Split(k.root+key, ".")...)
}

// inRange checks an optional number.
func inRange[T ~float64 | ~int](k *checker, key string, value *T) {
	if value != nil {
		d := k.described(key)
		within(k, key, value, T(d.Range[0]), T(d.Range[1]), d.Example)
	}
}

// inRangeUpTo is for a number whose upper end follows from another.
func inRangeUpTo[T ~float64 | ~int](k *checker, key string, value *T, most T) {
	d := k.described(key)
	within(k, key, value, T(d.Range[0]), most, d.Example)
}

// needed checks a number for which 0 is the same as none.
func needed[T ~float64](k *checker, key string, value T) {
	k.require(value != 0, key, "is missing or 0; give it, such as %s", k.described(key).Example)
	inRange(k, key, &value)
}

// stated checks a number that must be given, and may be 0.
func stated[T ~float64](k *checker, key string, value *T) {
	d := k.described(key)
	present(k, key, value, T(d.Range[0]), T(d.Range[1]), d.Example)
}

// chosen checks a choice, which may be left out unless its description needs it.
func chosen[T ~string](k *checker, key string, value T) {
	d := k.described(key)
	if value != "" || d.Need == setting.Needed {
		oneOf(k, key, string(value), d.ChoiceValues()...)
	}
}
