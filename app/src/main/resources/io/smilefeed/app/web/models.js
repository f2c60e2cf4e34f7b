// The term-structure models of the slow lane.
