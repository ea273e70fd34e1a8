@echo off
rem Runs MimoSim from this clone. It builds on first use; delete cli\target to build again.
setlocal
set "JAR=%~dp0cli\target\launcher\mimosim.jar"
if not exist "%JAR%" call mvn --batch-mode --quiet -f "%~dp0pom.xml" -Dlauncher -pl cli -am package 1>&2
if not exist "%JAR%" exit /b 1
java -XX:+UseSerialGC %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
