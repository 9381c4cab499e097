package campaign

import (
	"fmt"
	"slices"
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/sensors"
)

// basis is what an evaluation was made from, kept so that it can be made again with earlier settings.
type basis struct {
	folder   *Folder
	store    *store.Store
	settings Settings
	heights  []analysis.Height
	// typed are as their rows give them, and measured is in the order of saved.
	typed    []analysis.Run
	saved    []store.Run
	measured []savedRun

	// now is the tree of the settings, without the loggers.
	now    history.Tree
	record *history.Record
	takes  map[int]store.Take
	// pasts are those of typed, and then of saved.
	pasts []past
	// unseen has the runs that the record lacks.
	unseen history.Entry

	// peeking says that nothing may be written to the folder.
	peeking    bool
	evaluation *Evaluation
	auditing   sync.Once
	audit      Audit
}

// past is what is known of the settings under which one run arose.
type past struct {
	key string
	// series is the one that it was first put in.
	series string
	// certain says that they were kept as it arose. Otherwise they are the earliest that anything remembers.
	certain bool
	*state
}

// state is the past that some runs share.
type state struct {
	settings    history.Tree
	differences []history.Difference
}

// origin is all that decides a state.
type origin struct {
	// under names a snapshot. Without one, the take's header serves, or else the present.
	under string
	take  int
	// arose says that the snapshot knows better than the header, since a crew may correct a logger before a run.
	arose bool
	// The edits between these came after the run, and before anything was kept of its settings.
	fromEdit, toEdit int
}

// recall finds each run's past.
func (b *basis) recall(edits []Edit) {
	b.now = snapshotOf(b.settings, b.heights).Settings
	b.record, b.takes = history.Read(b.folder.snapshotsPath()), map[int]store.Take{}
	b.unseen = history.Entry{Edits: len(edits)}
	// A take that cannot be read shows in its runs' findings.
	takes, _, _ := b.store.Takes()
	for _, take := range takes {
		b.takes[take.Number] = take
	}
	states := map[origin]*state{}
	add := func(p past, identity history.Run) {
		var o origin
		o, p.certain = b.originOf(identity, edits)
		if states[o] == nil {
			states[o] = b.stateOf(o, edits)
		}
		p.state = states[o]
		b.pasts = append(b.pasts, p)
	}
	for _, run := range b.typed {
		add(past{key: typedKey(run), series: run.Series}, history.Run{Typed: typedKey(run), Row: rowOf(run)})
	}
	for _, run := range b.saved {
		add(past{key: run.ID, series: run.Series}, identityOf(run))
	}
}

func (b *basis) originOf(run history.Run, edits []Edit) (o origin, certain bool) {
	o.take = run.Take
	entry := b.record.Of(run)
	switch {
	case entry != nil && entry.Arose:
		o.under, o.arose = entry.Under, true
		return o, true
	case b.takes[run.Take].Header.Settings != nil:
		return o, true
	case entry != nil:
		o.under, o.toEdit = entry.Under, min(max(entry.Edits, 0), len(edits))
	default:
		o.toEdit, b.unseen.Runs = len(edits), append(b.unseen.Runs, run)
	}
	for run.Take != 0 && o.fromEdit < o.toEdit && float64(edits[o.fromEdit].Time.Unix()) < run.AtS {
		o.fromEdit++
	}
	return o, false
}

func (b *basis) stateOf(o origin, edits []Edit) *state {
	take, isRecorded := b.takes[o.take]
	snapshot := b.record.Snapshots[o.under]
	then := b.now
	switch {
	case o.under != "":
		then = snapshot.Settings
	case take.Header.Settings != nil:
		then = take.Header.Settings
	}
	for _, edit := range slices.Backward(edits[o.fromEdit:o.toEdit]) {
		// One that moved nothing may have come before the run.
		if edit.NeedsReason() {
			then = b.undone(then, edit, func([]string) bool { return true })
		}
	}
	// What was declared only after the runs is known from when a form replaced it.
	for _, edit := range edits {
		if edit.NeedsReason() {
			was := then
			then = b.undone(then, edit, func(path []string) bool { return isDeclared(path) && history.At(was, path...) == nil })
		}
	}
	s := &state{settings: then, differences: differencesOf(then, b.now)}
	if isRecorded {
		loggers := take.Header.Loggers
		if o.arose {
			loggers = pipeline.Corrected(loggers, snapshot.Loggers)
		}
		s.differences = append(s.differences, b.loggerDifferences(loggers, take)...)
	}
	return s
}

// undone takes back some of an edit's keys. Loggers are left to the journal.
func (b *basis) undone(tree history.Tree, edit Edit, wanted func(path []string) bool) history.Tree {
	for _, key := range edit.Keys {
		path := b.pathOf(edit, key)
		if len(path) == 0 || path[0] == "logger" || !isInSnapshot(path) || !wanted(path) {
			continue
		}
		tree = history.With(tree, path, history.Plain(key.Old))
		if slices.Equal(path, []string{"track", "profile"}) {
			tree = history.With(tree, heightsPath, nil)
		}
	}
	return tree
}

func differencesOf(then, now history.Tree) []history.Difference {
	all := history.Compare(then, now)
	isOtherFile := history.At(then, "track", "profile") != history.At(now, "track", "profile")
	return slices.DeleteFunc(all, func(d history.Difference) bool {
		// The name of another file stands for its content too.
		return isSame(d.Path, d.Old, d.New) || slices.Equal(d.Path, heightsPath) && (isOtherFile || d.Old == nil)
	})
}

// loggerDifferences holds the loggers that a run arose with against those that its take is read with now.
func (b *basis) loggerDifferences(then []sensors.Logger, take store.Take) []history.Difference {
	old := history.Tree{"logger": loggersTree(then)}
	all := differencesOf(old, history.Tree{"logger": loggersTree(take.Loggers)})
	for _, logger := range then {
		if !slices.ContainsFunc(b.settings.Loggers, func(other sensors.Logger) bool { return other.ID == logger.ID }) {
			path := []string{"logger", logger.ID}
			all = append(all, history.Difference{Path: path, Old: history.At(old, path...)})
		}
	}
	return all
}

// pathOf names the entry that an edit's key lies in.
func (b *basis) pathOf(edit Edit, key EditedKey) []string {
	path := slices.Clone(key.Path)
	if edit.Afterwards || len(path) < 2 || history.Title(path[0]) == "" {
		return path
	}
	path[1] = key.Of
	if key.Of == "" {
		path[1] = history.NameAt(b.now, path[0], key.Path[1])
	}
	// An entry that was removed is named only in the edit.
	for _, other := range edit.Keys {
		isTitle := slices.Equal(other.Path, []string{path[0], key.Path[1], history.Title(path[0])})
		if key.Of == "" && isTitle && other.New == nil {
			path[1] = fmt.Sprint(other.Old)
		}
	}
	return path
}
