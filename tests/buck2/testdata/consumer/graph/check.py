from graph import banner, track

span = track.Span(track.Metres(3), track.Metres(10))
length = track.track_length(track.Track(probe=100, span=span))
print(length._0, track.VERSION, repr(banner.BANNER), banner.banner_width()._0)
