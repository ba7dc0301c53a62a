package resolve

import (
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// inLibc reports whether an item belongs to the libc crate as a dependency.
func (r *Resolver) inLibc(it *crate.Item) bool {
	return it.Scope.Crate.Name == "libc" && it.Scope.Crate != r.crate
}

// libcItem returns the type that an item of libc's source stands for if C has a
// word for it, which the source has lost. Otherwise the source decides.
func (r *Resolver) libcItem(it *crate.Item) *Type {
	if !r.inLibc(it) {
		return nil
	}
	return r.portableLibcType(it.Name)
}

// libcType returns one of libc's common types without its source, or nil.
func (r *Resolver) libcType(name string) *Type {
	if t := r.portableLibcType(name); t != nil {
		return t
	}
	if s, ok := r.platformScalar(name); ok {
		return r.scalar(s)
	}
	if r.systemType(name) != nil {
		return &Type{Kind: External, Path: "libc::" + name, role: systemRole}
	}
	return nil
}

func (r *Resolver) portableLibcType(name string) *Type {
	if strings.HasPrefix(name, "c_") {
		return r.ffiType(name)
	}
	switch name {
	case "size_t":
		return r.scalar(model.CSize)
	case "ssize_t", "ptrdiff_t":
		return r.scalar(model.CSSize)
	case "intptr_t":
		return r.scalar(model.Isize)
	case "uintptr_t":
		return r.scalar(model.Usize)
	case "intmax_t":
		return r.scalar(model.I64)
	case "uintmax_t":
		return r.scalar(model.U64)
	case "int8_t", "int16_t", "int32_t", "int64_t", "uint8_t", "uint16_t", "uint32_t", "uint64_t":
		s, _ := scalarNamed(name[:1] + strings.Trim(name, "uint_"))
		return r.scalar(s)
	}
	return nil
}

// platformScalar has the types whose width depends on the system. The tests
// compare it with libc's source on every target.
func (r *Resolver) platformScalar(name string) (model.Scalar, bool) {
	is := r.target.Cfg
	apple := func(there, elsewhere model.Scalar) (model.Scalar, bool) {
		return choose(is("target_vendor", "apple"), there, elsewhere), is("unix", "")
	}
	switch name {
	case "wchar_t":
		if is("windows", "") {
			return model.U16, true
		}
		return apple(model.I32, choose(is("target_arch", "aarch64") || is("target_arch", "arm"), model.U32, model.I32))
	case "time_t":
		return choose(is("windows", ""), model.I64, model.CLong), is("windows", "") || is("unix", "")
	case "off_t":
		if is("windows", "") {
			return model.CLong, true
		}
		return apple(model.I64, model.CLong)
	case "clock_t":
		if is("windows", "") {
			return model.CLong, true
		}
		return apple(model.CULong, model.CLong)
	case "off64_t", "loff_t":
		return model.I64, is("target_os", "linux") || is("target_os", "android")
	case "pid_t":
		return model.I32, is("unix", "")
	case "uid_t", "gid_t", "socklen_t", "in_addr_t", "useconds_t":
		return model.U32, is("unix", "")
	case "in_port_t":
		return model.U16, is("unix", "")
	case "mode_t":
		return apple(model.U16, model.U32)
	case "sa_family_t":
		return apple(model.U8, model.U16)
	case "suseconds_t":
		return apple(model.I32, model.CLong)
	case "clockid_t":
		return apple(model.CUInt, model.CInt)
	case "dev_t":
		return apple(model.I32, model.U64)
	case "ino_t":
		return apple(model.U64, model.CULong)
	}
	return 0, false
}

// systemType returns where C has the libc struct of that name, or nil.
func (r *Resolver) systemType(name string) *model.SystemType {
	header, keyword := "", "struct "
	switch name {
	case "FILE", "fpos_t":
		return &model.SystemType{Spelling: name, Header: "stdio.h"}
	case "tm", "timespec":
		return &model.SystemType{Spelling: keyword + name, Header: "time.h"}
	case "timeval":
		header = "sys/time.h"
	case "stat":
		header = "sys/stat.h"
	case "iovec":
		header = "sys/uio.h"
	case "pollfd":
		header = "poll.h"
	case "sockaddr", "sockaddr_storage", "msghdr", "cmsghdr", "linger":
		header = "sys/socket.h"
	case "sockaddr_in", "sockaddr_in6", "in_addr", "in6_addr":
		header = "netinet/in.h"
	case "sockaddr_un":
		header = "sys/un.h"
	case "addrinfo", "hostent":
		header = "netdb.h"
	case "passwd":
		header = "pwd.h"
	case "group":
		header = "grp.h"
	case "dirent":
		header = "dirent.h"
	case "termios":
		header = "termios.h"
	case "rlimit", "rusage":
		header = "sys/resource.h"
	case "DIR":
		header, keyword = "dirent.h", ""
	case "fd_set":
		header, keyword = "sys/select.h", ""
	case "pthread_mutex_t", "pthread_cond_t", "pthread_attr_t":
		header, keyword = "pthread.h", ""
	}
	if header == "" || !r.target.Cfg("unix", "") {
		return nil
	}
	return &model.SystemType{Spelling: keyword + name, Header: header}
}

// systemFields returns the fields of the few libc structs that have the same
// ones everywhere, or nil.
func (r *Resolver) systemFields(name string) []member {
	var fields []string // a name and a type each
	switch name {
	case "timespec":
		fields = []string{"tv_sec time_t", "tv_nsec c_long"}
	case "timeval":
		fields = []string{"tv_sec time_t", "tv_usec suseconds_t"}
	case "iovec":
		fields = []string{"iov_base *", "iov_len size_t"}
	case "pollfd":
		fields = []string{"fd c_int", "events c_short", "revents c_short"}
	case "in_addr":
		fields = []string{"s_addr in_addr_t"}
	}
	var members []member
	for _, field := range fields {
		name, typeName, _ := strings.Cut(field, " ")
		t := r.libcType(typeName)
		if typeName == "*" {
			t = &Type{Kind: Pointer, Mut: true, Elem: r.ffiType("c_void")}
		} else if t == nil {
			return nil
		}
		members = append(members, member{written: &syntax.Field{Name: name}, typ: t})
	}
	return members
}
