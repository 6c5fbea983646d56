@echo off
rem Runs dpadmm on Java 17 or later. docs\command-line.md lists the environment variables.
setlocal
set "DPADMM_LIB=%~dp0..\lib"

if defined JAVA_HOME goto fromJavaHome
set "DPADMM_JAVA=java.exe"
where /q java.exe && goto run
echo dpadmm: Java 17 or later is needed: install it, or set JAVA_HOME 1>&2
exit /b 2

:fromJavaHome
set "DPADMM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%DPADMM_JAVA%" goto run
echo dpadmm: JAVA_HOME has no bin\java.exe 1>&2
exit /b 2

:run
set "DPADMM_PATH=%DPADMM_LIB%\*"
if defined DPADMM_CLASSPATH set "DPADMM_PATH=%DPADMM_PATH%;%DPADMM_CLASSPATH%"
"%DPADMM_JAVA%" "@%DPADMM_LIB%\jvm.options" %JAVA_OPTS% %DPADMM_OPTS% -cp "%DPADMM_PATH%" org.dpadmm.cli.Main %*
exit /b %ERRORLEVEL%
