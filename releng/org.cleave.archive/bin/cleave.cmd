@echo off
rem Runs the command line. JAVA_OPTS adds JVM flags.
rem It has no blocks in parentheses, which a path such as "Program Files (x86)" would end.
setlocal DisableDelayedExpansion
set "CLEAVE_JAVA=java"
if not defined JAVA_HOME goto run
rem JAVA_HOME is often set with quotes around it.
set "CLEAVE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%CLEAVE_JAVA%" goto run
>&2 echo cleave: cannot find "%CLEAVE_JAVA%"; set JAVA_HOME to Java 17 or later
exit /b 1

:run
"%CLEAVE_JAVA%" "@%~dp0..\lib\jvm.options" "@%~dp0..\lib\cluster.options" %JAVA_OPTS% -cp "%~dp0..\lib\*;%~dp0..\lib\cluster;%~dp0..\lib\cluster\lib\*" org.cleave.cli.Main %*
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%
>&2 echo cleave: cannot find java; install Java 17 or later
exit /b 1
