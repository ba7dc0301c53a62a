//@ about: Transparent types, callbacks and generic lists lead back to themselves through pointers.
//@ layout: Maze entry step rooms visit
//@ c: maze_make().rooms.value == 4 && maze_make().rooms.next == 0
//@ c: maze_make().visit(maze_make()) == 4
//@ py: m.maze_make().rooms.value == 4

#[repr(transparent)]
pub struct Link(Option<Box<Link>>);
#[repr(transparent)]
pub struct Step(extern "C" fn(u8) -> Step);
#[repr(C)]
pub struct List<T> { pub value: T, pub next: Option<Box<Self>> }
pub type Visitor = extern "C" fn(Maze) -> u16;

#[repr(C)]
pub struct Maze { pub entry: Link, pub step: Step, pub rooms: List<u16>, pub visit: Option<Visitor> }

extern "C" fn stay(_: u8) -> Step { Step(stay) }
extern "C" fn count(maze: Maze) -> u16 { maze.rooms.value }

#[no_mangle]
pub extern "C" fn maze_make() -> Maze {
    Maze { entry: Link(None), step: Step(stay), rooms: List { value: 4, next: None }, visit: Some(count) }
}
