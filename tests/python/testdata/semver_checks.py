import semver

old, new = semver.Version.parse("1.2.3-beta.1"), semver.Version(1, 10, 0)
wanted = semver.VersionReq.parse(">=1.3, <2")
print(old, new, old.minor, old < new, wanted.matches(old), wanted.matches(new))
try:
    semver.Version.parse("1.x")
except semver.Error as error:
    print(error)
