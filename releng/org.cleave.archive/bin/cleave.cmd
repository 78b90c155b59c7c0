@echo off
rem Runs the command line. JAVA_OPTS adds JVM flags.
setlocal
set "CLEAVE_JAVA=java"
if defined JAVA_HOME set "CLEAVE_JAVA=%JAVA_HOME%\bin\java"
"%CLEAVE_JAVA%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" org.cleave.cli.Main %*
exit /b %ERRORLEVEL%
