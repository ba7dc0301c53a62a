package cfamily

// The names that C, C++ and their libraries have taken. A word that is added
// here changes the name of whatever is called so, in users' headers.

const keywords = `
	_Alignas _Alignof _Atomic _BitInt _Bool _Complex _Countof _Decimal128 _Decimal32 _Decimal64 _Float128
	_Float16 _Float32 _Float32x _Float64 _Float64x _Generic _Imaginary _Nonnull _Noreturn _Nullable _Pragma
	_Static_assert _Thread_local __alignof __asm __attribute __auto_type __based __bf16 __builtin_va_list __cdecl
	__complex __const __cplusplus __declspec __decltype __fastcall __float128 __forceinline __fp16 __imag __inline
	__int128 __int16 __int32 __int64 __int8 __null __ptr32 __ptr64 __real __restrict __signed __stdcall __thiscall
	__thread __try __typeof __unaligned __vector __vectorcall __volatile __w64
	alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t char8_t class
	co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue
	contract_assert decltype default defined delete do double dynamic_cast else enum explicit export extern false
	float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq
	private protected public register reinterpret_cast requires restrict return short signed sizeof static
	static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename
	typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq
`

// ownWords are what the header itself spells, so that no member may hide them.
const ownWords = `
	RUSTFFI_ALIGNED RUSTFFI_ALIGNOF RUSTFFI_ASSERT RUSTFFI_ASSERT_LAYOUT RUSTFFI_CHECK RUSTFFI_COLD RUSTFFI_DEPRECATED
	RUSTFFI_DEPRECATED_VALUE RUSTFFI_EXCEPTIONS RUSTFFI_EXTENSION RUSTFFI_FLAG_OPERATORS
	RUSTFFI_FLAG_STRUCT_OPERATORS RUSTFFI_INFINITY
	RUSTFFI_MAYBE_UNUSED RUSTFFI_MUST_USE RUSTFFI_NAN RUSTFFI_NONNULL RUSTFFI_NORETURN RUSTFFI_QUOTED_SYMBOL
	RUSTFFI_RETURNS_NONNULL RUSTFFI_SYMBOL RUSTFFI_TEXT RUSTFFI_TEXT_OF
	int16_t int32_t int64_t int8_t intptr_t ptrdiff_t rustffi_i128 rustffi_u128 size_t uint16_t uint32_t
	uint64_t uint8_t uintptr_t
`

// objectMacros replace a word wherever it stands.
const objectMacros = `
	WIN32 WIN64 WINNT _ILP32 _LP64 _WIN32 _WIN64 __amd64 __arm __block __i386 __linux __strong __unix __unused
	__used __weak __wur __x86_64 i386 linux unix
	NDEBUG NULL errno h_errno math_errhandling noreturn stderr stdin stdout
	BIG_ENDIAN BYTE_ORDER LITTLE_ENDIAN PDP_ENDIAN
	BUFSIZ EOF FILENAME_MAX FOPEN_MAX L_ctermid L_cuserid L_tmpnam P_tmpdir RENAME_EXCHANGE RENAME_NOREPLACE
	RENAME_WHITEOUT SEEK_CUR SEEK_DATA SEEK_END SEEK_HOLE SEEK_SET TMP_MAX WEOF
	CLOCKS_PER_SEC EXIT_FAILURE EXIT_SUCCESS FD_SETSIZE MB_CUR_MAX NFDBITS RAND_MAX TIME_UTC WCONTINUED WEXITED
	WNOHANG WNOWAIT WSTOPPED WUNTRACED
	CHAR_BIT MB_LEN_MAX NAME_MAX PATH_MAX PIPE_BUF
	DECIMAL_DIG FLT_EVAL_METHOD FLT_RADIX FLT_ROUNDS FP_FAST_FMA FP_FAST_FMAF FP_ILOGB0 FP_ILOGBNAN FP_INFINITE
	FP_INT_DOWNWARD FP_INT_TONEAREST FP_INT_TONEARESTFROMZERO FP_INT_TOWARDZERO FP_INT_UPWARD FP_LLOGB0
	FP_LLOGBNAN FP_NAN FP_NORMAL FP_SUBNORMAL FP_ZERO HUGE_VAL HUGE_VALF HUGE_VALL HUGE_VAL_F128 HUGE_VAL_F32
	HUGE_VAL_F32X HUGE_VAL_F64 HUGE_VAL_F64X INFINITY MATH_ERREXCEPT MATH_ERRNO MAXFLOAT NAN SNAN SNANF SNANF128
	SNANF32 SNANF32X SNANF64 SNANF64X SNANL
	LC_ALL LC_COLLATE LC_CTYPE LC_MESSAGES LC_MONETARY LC_NUMERIC LC_TIME
	SIGABRT SIGALRM SIGBUS SIGCHLD SIGCONT SIGFPE SIGHUP SIGILL SIGINT SIGKILL SIGPIPE SIGQUIT SIGSEGV SIGSTOP
	SIGTERM SIGTRAP SIGTSTP SIGUSR1 SIGUSR2 SIG_DFL SIG_ERR SIG_IGN
	E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN EALREADY EBADE EBADF EBADFD EBADMSG EBADR
	EBADRQC EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK
	EDEADLOCK EDESTADDRREQ EDOM EDOTDOT EDQUOT EEXIST EFAULT EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM EILSEQ
	EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR EISNAM EKEYEXPIRED EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC
	EL3HLT EL3RST ELIBACC ELIBBAD ELIBEXEC ELIBMAX ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE
	EMULTIHOP ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI ENODATA ENODEV
	ENOENT ENOEXEC ENOKEY ENOLCK ENOLINK ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC ENOSR ENOSTR
	ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENOTUNIQ ENXIO
	EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO EPROTONOSUPPORT EPROTOTYPE ERANGE EREMCHG
	EREMOTE EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME
	ETIMEDOUT ETOOMANYREFS ETXTBSY EUCLEAN EUNATCH EUSERS EWOULDBLOCK EXDEV EXFULL
	d_fileno h_addr s6_addr sa_handler sa_sigaction si_addr si_pid si_status si_uid si_value st_atime st_ctime
	st_mtime
`

// Each of limitedTypes has a macro for each of limitSuffixes, as in INT_MAX.
const limitedTypes = `
	BOOL CHAR DBL FLT INT INT16 INT32 INT64 INT8 INTMAX INTPTR INT_FAST16 INT_FAST32 INT_FAST64 INT_FAST8
	INT_LEAST16 INT_LEAST32 INT_LEAST64 INT_LEAST8 LDBL LLONG LONG LONG_LONG PTRDIFF SCHAR SHRT SIG_ATOMIC SIZE
	SSIZE UCHAR UINT UINT16 UINT32 UINT64 UINT8 UINTMAX UINTPTR UINT_FAST16 UINT_FAST32 UINT_FAST64 UINT_FAST8
	UINT_LEAST16 UINT_LEAST32 UINT_LEAST64 UINT_LEAST8 ULLONG ULONG ULONG_LONG USHRT WCHAR WINT
`

// functionMacros replace a word only before a parenthesis, so a field may have their name.
const functionMacros = `
	FD_CLR FD_ISSET FD_SET FD_ZERO WEXITSTATUS WIFCONTINUED WIFEXITED WIFSIGNALED WIFSTOPPED WSTOPSIG WTERMSIG
	alloca assert assert_perror be16toh be32toh be64toh fpclassify htobe16 htobe32 htobe64 htole16 htole32 htole64
	iscanonical iseqsig isfinite isgreater isgreaterequal isless islessequal islessgreater isnormal issignaling
	issubnormal isunordered iszero le16toh le32toh le64toh makedev max min offsetof setjmp signbit
	strdupa strndupa unreachable va_arg va_copy va_end va_start
`

// libraryTypes would clash with a type of the crate in a file that has both.
const libraryTypes = `
	DIR FILE blkcnt64_t blkcnt_t blksize_t caddr_t clock_t clockid_t comparison_fn_t cookie_io_functions_t daddr_t
	dev_t div_t double_t errno_t fd_mask fd_set float_t fpos64_t fpos_t fsblkcnt_t fsfilcnt_t fsid_t gid_t id_t
	imaxdiv_t ino64_t ino_t int_fast16_t int_fast32_t int_fast64_t int_fast8_t int_least16_t int_least32_t
	int_least64_t int_least8_t intmax_t iovec itimerspec jmp_buf key_t lconv ldiv_t lldiv_t locale_t loff_t
	max_align_t mbstate_t mode_t nlink_t nullptr_t off64_t off_t pid_t pthread_attr_t pthread_barrier_t
	pthread_barrierattr_t pthread_cond_t pthread_condattr_t pthread_key_t pthread_mutex_t pthread_mutexattr_t
	pthread_once_t pthread_rwlock_t pthread_rwlockattr_t pthread_spinlock_t pthread_t quad_t register_t rsize_t rustffi
	sig_atomic_t sigset_t socklen_t ssize_t std suseconds_t time_t timer_t timespec timeval tm u_char u_int
	u_int16_t u_int32_t u_int64_t u_int8_t u_long u_quad_t u_short uid_t uint uint_fast16_t uint_fast32_t
	uint_fast64_t uint_fast8_t uint_least16_t uint_least32_t uint_least64_t uint_least8_t uintmax_t ulong
	useconds_t ushort va_list wctype_t wint_t
`

// Each of mathFunctions and mathConstants exists with each of floatSuffixes too.
const (
	mathFunctions = `
		acos acosh asin asinh atan atan2 atanh canonicalize cbrt ceil copysign cos cosh drem erf erfc exp exp10 exp2
		expm1 fabs fadd fdim fdiv ffma finite floor fma fmax fmaximum fmaximum_mag fmaximum_mag_num fmaximum_num
		fmaxmag fmin fminimum fminimum_mag fminimum_mag_num fminimum_num fminmag fmod fmul frexp fromfp fromfpx
		fsqrt fsub gamma getpayload hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llogb llrint llround log log10
		log1p log2 logb lrint lround modf nan nearbyint nextafter nextdown nexttoward nextup pow remainder remquo
		rint round roundeven scalb scalbln scalbn setpayload setpayloadsig significand sin sincos sinh sqrt tan tanh
		tgamma totalorder totalordermag trunc ufromfp ufromfpx y0 y1 yn
	`
	mathConstants = "M_1_PI M_2_PI M_2_SQRTPI M_E M_LN10 M_LN2 M_LOG10E M_LOG2E M_PI M_PI_2 M_PI_4 M_SQRT1_2 M_SQRT2"
)

// commonFunctions are those of <stdio.h> and <string.h>. Like those of <math.h>
// they are ordinary words that a crate may export with another meaning.
const commonFunctions = `
	asprintf basename bcmp bcopy bzero clearerr clearerr_unlocked ctermid cuserid daddl ddivl dfmal dmull
	dprintf dsqrtl dsubl explicit_bzero fclose fcloseall fdopen feof feof_unlocked ferror ferror_unlocked fflush
	fflush_unlocked ffs ffsl ffsll fgetc fgetc_unlocked fgetpos fgetpos64 fgets fgets_unlocked fileno
	fileno_unlocked flockfile fmemopen fopen fopen64 fopencookie fprintf fputc fputc_unlocked fputs
	fputs_unlocked fread fread_unlocked freopen freopen64 fscanf fseek fseeko fseeko64 fsetpos fsetpos64 ftell
	ftello ftello64 ftrylockfile funlockfile fwrite fwrite_unlocked getc getc_unlocked getchar getchar_unlocked
	getdelim getline gets getw index lgamma_r lgammaf_r lgammal_r main memccpy memchr memcmp memcpy memfrob
	memmem memmove mempcpy memrchr memset obstack_printf obstack_vprintf open_memstream pclose perror popen
	printf putc putc_unlocked putchar putchar_unlocked puts putw rawmemchr remove rename renameat renameat2
	rewind rindex scanf setbuf setbuffer setlinebuf setvbuf sigabbrev_np sigdescr_np signgam snprintf sprintf
	sscanf stpcpy stpncpy strcasecmp strcasecmp_l strcasestr strcat strchr strchrnul strcmp strcoll strcoll_l
	strcpy strcspn strdup strerror strerror_l strerror_r strerrordesc_np strerrorname_np strfry strlen
	strncasecmp strncasecmp_l strncat strncmp strncpy strndup strnlen strpbrk strrchr strsep strsignal strspn
	strstr strtok strtok_r strverscmp strxfrm strxfrm_l tempnam tmpfile tmpfile64 tmpnam tmpnam_r ungetc
	vasprintf vdprintf vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf
`

// otherFunctions are the rest of the C library and POSIX. A crate that exports
// one replaces it, and keeps the name; but a namespace cannot have it.
const otherFunctions = `
	_Exit _exit abort abs accept access acct alarm aligned_alloc asctime at_quick_exit atexit atof atoi atol atoll
	bind brk bsearch cabs calloc carg cexp chdir chmod chown chroot cimag clock clog clone close closedir conj
	connect cpow cproj creal creat crypt csqrt ctime daemon daylight difftime dirent dirname div dup dup2 encrypt
	environ err error execl execle execlp execv execve execvp exit fcntl flock fork free fstat fsync ftruncate
	getcwd getenv getopt getpid getrandom gettext glob gmtime group imaxabs ioctl isalnum isalpha isascii isatty
	isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit kill labs ldiv link listen
	llabs lldiv localeconv localtime lockf longjmp lseek lstat malloc mblen mbstowcs mbtowc memalign mkdir mkfifo
	mkstemp mktemp mktime mmap mount msync munmap nanosleep nice open opendir passwd pause pipe poll posix
	posix_memalign pread profil pselect putenv pwrite qsort quick_exit raise rand random read readdir readlink
	realloc realpath reboot recv revoke rmdir sbrk select send sendfile setenv setlocale shutdown sigaction
	signal sleep socket splice srand stat statfs strfmon strftime strtod strtof strtol strtoll strtoul strtoull swab
	symlink sync syscall sysconf sysinfo syslog system tee termios time times timezone toascii tolower toupper
	truncate tzname umask uname unlink unsetenv usleep utime valloc vfork wait waitpid warn wcscmp wcscpy wcslen
	wcstombs wctomb write
`

// platformMacros belong to headers that few files include, such as <windows.h>,
// <X11/Xlib.h> and <complex.h>. They are too ordinary as words to rename for
// everyone, so the header sets such a macro aside while it is being read.
const platformMacros = `
	ABSOLUTE Above Always Below Bool CALLBACK CONST Complex Convex DELETE DIFFERENCE DOMAIN ERROR FALSE False I IGNORE IN
	INFINITE NO NO_ERROR None OPAQUE OPTIONAL OUT OVERFLOW RELATIVE Status Success TRANSPARENT TRUE True UNDERFLOW VOID
	YES cdecl complex emit far hyper imaginary interface major minor near pascal signals slots small
`
