package campaign

import (
	"errors"
	"io/fs"
	"os"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/internal/words"
)

// CalculateStops reads the description of a vehicle and its brakes, and calculates its stops.
func CalculateStops(path string) (analysis.Calculation, error) {
	var none analysis.Calculation
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return none, words.Errorf("%s: there is no such file; check the name", path)
	case err == nil && info.IsDir():
		return none, words.Errorf("%s is a folder; name a file that describes the brakes, or evaluate a campaign that has a [[load.brake]]", path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return none, err
	}
	doc, err := strict.Parse(path, data)
	if err != nil {
		return none, err
	}
	if doc.Value("vehicle") != nil {
		return none, doc.Errorf("vehicle", "this is a campaign; describe its brakes in a [[load.brake]], and evaluate its folder")
	}
	var design analysis.Design
	if err := doc.Decode(&design); err != nil {
		return none, err
	}
	calculation, err := design.Calculate()
	if problem, found := errors.AsType[*analysis.InputError](err); found {
		return none, doc.Errorf(problem.Key, "%w", problem)
	} else if err != nil {
		return none, words.Errorf("%s: %w", path, err)
	}
	return calculation, nil
}
