package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
)

// sizeableLines is the size from which an input says more of speed than of starting a process.
const sizeableLines = 2000

func (b *bench) peerInputs() ([]input, error) {
	inputs := []input{quickstart}
	for _, name := range realCrates {
		in, err := b.real(name)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, in)
	}
	for items := 1000; items <= *largest; items *= 10 {
		in, err := b.generated(shapes[0], items)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, in)
	}
	return inputs, nil
}

func (b *bench) compareWithPeer() error {
	inputs, err := b.peerInputs()
	if err != nil {
		return err
	}
	var speedups, alike []float64
	var unfinished []string
	printHeader("Input", "Lines", "Header lines, cbindgen / rustffi", "Floor", "cbindgen", "rustffi", "Times as fast", "4 languages, 1 triple", "4 languages, 18 triples", "cbindgen memory", "rustffi memory")
	for _, in := range inputs {
		peer := []string{"cbindgen", "--quiet", "--lang=c", "--output", filepath.Join(b.out(), "peer.h"), in.root}
		theirLines, err := b.headerLines(peer)
		if err != nil {
			unfinished = append(unfinished, in.name)
			continue
		}
		ourLines, err := b.headerLines(b.cHeader(in))
		if err != nil {
			return err
		}
		floor, lines, err := b.floor(in)
		if err != nil {
			return err
		}
		const languages = "--lang=c,cpp,python,csharp"
		costs, err := b.measure(floor, peer, b.cHeader(in),
			b.generate(in, languages, "--no-layout-tests"), b.generate(in, languages, "--no-layout-tests", "--target=all"))
		if err != nil {
			return err
		}
		theirs, ours := costs[1], costs[2]
		speedup := theirs.seconds / ours.seconds
		if lines > sizeableLines {
			speedups = append(speedups, speedup)
			// cbindgen finishes early on a crate that it does not see, behind macros.
			if theirLines*4 >= ourLines {
				alike = append(alike, speedup)
			}
		}
		printRow(in.name, grouped(lines), grouped(theirLines)+" / "+grouped(ourLines), milliseconds(costs[0]), milliseconds(theirs), milliseconds(ours), fmt.Sprintf("%.1f", speedup),
			milliseconds(costs[3]), milliseconds(costs[4]), megabytes(theirs), megabytes(ours))
	}
	fmt.Println()
	printSummary("Above "+grouped(sizeableLines)+" lines", speedups)
	printSummary("Of those, where cbindgen's header is at least a quarter as long", alike)
	for _, name := range unfinished {
		fmt.Printf("cbindgen does not finish on %s.\n", name)
	}
	return nil
}

// headerLines runs a command, and counts the lines of the header that it writes.
func (b *bench) headerLines(command []string) (lines int, err error) {
	if err := os.RemoveAll(b.out()); err != nil {
		return 0, err
	}
	if _, err := output(command...); err != nil {
		return 0, err
	}
	err = filepath.WalkDir(b.out(), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".h" {
			return err
		}
		text, err := os.ReadFile(path)
		lines += bytes.Count(text, []byte("\n"))
		return err
	})
	return lines, err
}

func printSummary(inputs string, speedups []float64) {
	if len(speedups) > 0 {
		fmt.Printf("%s, rustffi is %.1f times as fast as a geometric mean, and %.1f times at the least.\n", inputs, geometricMean(speedups), slices.Min(speedups))
	}
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}

func (b *bench) scale() error {
	small, large := *largest/10, *largest
	printHeader("Shape", grouped(small)+" items", grouped(large)+" items", "Time grows by", "Memory grows by")
	for _, s := range shapes {
		var commands [][]string
		for _, items := range []int{small, large} {
			in, err := b.generated(s, items)
			if err != nil {
				return err
			}
			commands = append(commands, b.cHeader(in))
		}
		costs, err := b.measure(commands...)
		if err != nil {
			return err
		}
		before, after := costs[0], costs[1]
		printRow(s.name, milliseconds(before)+", "+megabytes(before), milliseconds(after)+", "+megabytes(after),
			fmt.Sprintf("%.1f", after.seconds/before.seconds), fmt.Sprintf("%.1f", after.megabytes/before.megabytes))
	}
	return nil
}

func (b *bench) checkBudgets() error {
	libc, err := b.real("libc")
	if err != nil {
		return err
	}
	costs, err := b.measure(b.generate(quickstart), b.generate(libc))
	if err != nil {
		return err
	}
	printHeader("All languages and layout tests", "Time", "Memory", "Budget")
	printRow(quickstart.name, milliseconds(costs[0]), megabytes(costs[0]), "10 ms, 30 MB")
	printRow(libc.name, milliseconds(costs[1]), megabytes(costs[1]), "1 s, 200 MB")
	return nil
}
