package campaign

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/manifest"
)

// moment is a campaign's files as they stood at some time.
type moment struct {
	// files are evaluated, and summed are those of them that have to have their checksums.
	files, summed []store.Input
	// openTake is the one that was being recorded, or 0.
	openTake int
	// sinceBytes is by how much the journal has grown since.
	sinceBytes int64
}

// asListed goes back to when a report listed its inputs, by taking off what recording has added since.
// Any other change stays, and so shows. If the journal has not grown, nothing is taken off.
func asListed(dir string, files []store.Input, listed []manifest.Entry) moment {
	now := moment{files: files}
	sums, last := map[string]manifest.Entry{}, manifest.Entry{}
	for _, entry := range listed {
		sums[entry.Path] = entry
		if path.Dir(entry.Path) == store.JournalDir && entry.Path > last.Path {
			last = entry
		}
	}
	then, laterTakes, intact := journalAsListed(dir, files, last)
	if !intact || then.sinceBytes == 0 {
		return now
	}
	// A run that cannot be read stays, and the evaluation then says why.
	saved, _ := (&store.Store{Dir: dir}).Runs()
	isLater := func(id string) bool {
		return slices.ContainsFunc(saved, func(r store.Run) bool { return r.ID == id && laterTakes[r.Take] })
	}
	for _, file := range files {
		entry, isListed := sums[file.Path]
		isRecord := path.Ext(file.Path) == ".jsonl" && path.Dir(file.Path) == "."
		switch {
		case file.InJournal(), !isListed && (isRecord || isLater(runOf(file))):
			continue
		case isRecord:
			if lengthBytes, found := manifest.Prefix(dir, entry, '\n'); found {
				file = cut(file, lengthBytes)
			}
		}
		then.files = append(then.files, file)
	}
	slices.SortFunc(then.files, func(a, b store.Input) int { return strings.Compare(a.Path, b.Path) })
	return then
}

// withSnapshotsAsListed passes over what a later evaluation has added to the snapshots. That changes no result,
// so it is still evaluated: a record that was put aside while the report was made shows in the results.
func (m moment) withSnapshotsAsListed(dir string, listed []manifest.Entry) moment {
	i := slices.IndexFunc(listed, func(entry manifest.Entry) bool { return entry.Path == SnapshotsFile })
	for _, file := range m.files {
		if file.Path == SnapshotsFile && i < 0 {
			continue
		}
		if file.Path == SnapshotsFile {
			if lengthBytes, found := manifest.Prefix(dir, listed[i], '\n'); found {
				file = cut(file, lengthBytes)
			}
		}
		m.summed = append(m.summed, file)
	}
	return m
}

// journalAsListed keeps the journal up to the last segment that was listed, and that as far as it went.
// It also names the takes that have bytes beyond.
func journalAsListed(dir string, files []store.Input, last manifest.Entry) (then moment, later map[int]bool, intact bool) {
	takeOf := map[string]int{}
	takes, _ := journal.Takes(filepath.Join(dir, store.JournalDir))
	for _, take := range takes {
		for _, segment := range take.Segments {
			takeOf[path.Join(store.JournalDir, filepath.Base(take.Path(segment)))] = take.Number
		}
	}
	later = map[int]bool{}
	for _, file := range files {
		if !file.InJournal() {
			continue
		}
		sizeBytes := file.Info.Size()
		lengthBytes, take := sizeBytes, takeOf[file.Path]
		switch {
		case take == 0:
		case file.Path > last.Path:
			lengthBytes = 0
		case file.Path == last.Path:
			if lengthBytes, intact = lengthOf(dir, file, last); !intact {
				return then, nil, false
			}
		}
		if lengthBytes < sizeBytes {
			then.sinceBytes, later[take] = then.sinceBytes+sizeBytes-lengthBytes, true
		}
		if take == 0 || file.Path <= last.Path {
			then.files = append(then.files, cut(file, lengthBytes))
		}
	}
	if later[takeOf[last.Path]] {
		then.openTake = takeOf[last.Path]
	}
	return then, later, true
}

// lengthOf spares a segment that has not grown the search through every length.
func lengthOf(dir string, file store.Input, listed manifest.Entry) (lengthBytes int64, found bool) {
	whole, err := manifest.Read(dir, file.Path, file.Info.Size())
	if err == nil && whole == listed {
		return file.Info.Size(), true
	}
	return manifest.Prefix(dir, listed, manifest.AnyByte)
}

// withoutUnsaved drops the stops that the recorder had not yet saved: one that was under way, or had just ended.
func (m moment) withoutUnsaved(dir string, found, saved []store.Run) []store.Run {
	// A recorder saves a stop within seconds of its end, and a slowing test within half a minute.
	const savingS = 90
	takes, _ := journal.Takes(filepath.Join(dir, store.JournalDir))
	i := slices.IndexFunc(takes, func(t journal.Take) bool { return t.Number == m.openTake })
	if i < 0 {
		return found
	}
	lastNs, _ := takes[i].LastNs()
	fromS := float64(lastNs)/1e9 - savingS
	for _, run := range saved {
		if run.Take == m.openTake {
			// Two methods may differ a little on when a stop ended.
			fromS = max(fromS, run.StandstillS+1)
		}
	}
	return slices.DeleteFunc(found, func(r store.Run) bool { return r.Take == m.openTake && r.StandstillS > fromS })
}
