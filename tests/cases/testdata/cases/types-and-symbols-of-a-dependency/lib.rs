//@ about: A dependency gives a generic type, a length, a macro, constants and a symbol of its own, which the crate re-exports.
//@ layout: Route stops spare
//@ const: MAX_STOPS
//@ c: route_make().stops[1].y == 4 && atlas_version() == 7
//@ py: m.route_make().stops[1].y == 4 and m.atlas_version() == 7

pub use atlas::api::*;

#[repr(C)]
pub struct Route { pub stops: [atlas::Point<i16>; MAX_STOPS], pub spare: atlas::word!() }

#[no_mangle]
pub extern "C" fn route_make() -> Route { Route { stops: [atlas::Point { x: 3, y: 4 }; 2], spare: 0 } }
